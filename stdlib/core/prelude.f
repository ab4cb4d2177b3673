// Everything that a file can use with no import.
