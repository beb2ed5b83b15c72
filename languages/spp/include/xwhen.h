# The exceptions for which xwhen posts a handler.

define X_ACV    501  # An invalid memory reference
define X_ARITH  502
define X_INT    503  # An interrupt
define X_IPC    504  # Writing to a pipe that has no reader
define X_IGNORE NULL # In place of a handler
