"""The web app and command line of Simplex Tutor."""
