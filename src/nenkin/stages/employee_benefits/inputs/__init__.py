"""What the input files of the stage hold."""
