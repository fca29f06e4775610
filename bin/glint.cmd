@echo off
rem Runs the glint command. In a checkout it builds the jar on first use. See docs/cli.md.
setlocal
set "GLINT_HOME=%~dp0.."

set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"

set "JAR=%GLINT_HOME%\lib\glint.jar"
if not exist "%JAR%" set "JAR=%GLINT_HOME%\cli\target\glint.jar"
if defined GLINT_JAR set "JAR=%GLINT_JAR%"
if exist "%JAR%" goto run
if defined GLINT_JAR goto missing
if not exist "%GLINT_HOME%\pom.xml" goto missing

echo Building Glint. This happens once, and takes a minute or two. 1>&2
pushd "%GLINT_HOME%"
call mvn -B -q -DskipTests package <nul 1>&2
popd
if not exist "%JAR%" goto missing

:run
"%JAVA%" -XX:+UseParallelGC -Dsun.misc.unsafe.memory.access=allow %GLINT_JAVA_OPTS% -jar "%JAR%" %*
exit /b %ERRORLEVEL%

:missing
echo glint: "%JAR%" is missing. 1>&2
exit /b 1
