"""The course that relkit serves: a folder for each chapter, the class tools and the command."""
