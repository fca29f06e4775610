"""What runs in the user's own process: the JVM's start, the building of lineage, and actions."""
