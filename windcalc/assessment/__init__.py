"""An assessment, a module for each stage. `pipeline` runs them in order."""
