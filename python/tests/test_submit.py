"""``glint submit`` of a script."""

from glint._driver import launch


def test_a_script_gets_its_settings_files_and_modules_and_gives_its_status(program, tmp_path):
    (tmp_path / "lib").mkdir()
    (tmp_path / "lib/helper.py").write_text("def read(path):\n    return open(path).read()\n")
    (tmp_path / "note.txt").write_text("shipped")
    (tmp_path / "job.conf").write_text("spark.a from the file\nspark.app.name overridden\n")
    process = program(
        """
        import sys
        import helper
        from pyspark import SparkContext, SparkFiles

        sc = SparkContext()
        print(sc.appName, sc.defaultParallelism, sc.getConf().get("spark.a"))
        print(sc.parallelize(["note.txt"]).map(lambda name: helper.read(SparkFiles.get(name))).collect())
        sys.exit(7)
        """,
        launch.script(),
        "submit",
        "--master=local[3]",
        "--name=report",
        "--properties-file=job.conf",
        "--py-files=lib/helper.py",
        "--files=note.txt",
    )

    assert process.stdout.read() == "report 3 from the file\n['shipped']\n"
    assert process.wait() == 7
