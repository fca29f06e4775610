"""What runs in a worker: the steps of a task, from pickled batches to pickled batches."""
