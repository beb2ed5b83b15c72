.KEY DIVZERO
A CL expression divides by zero.

What to do: Test the divisor first.
.KEY ERROR
A task reported that it failed. The number is the task's own.

What to do: Read its text. In a script, iferr can catch it.
.KEY FILE
A file cannot be read or written, or > would replace one that exists.

What to do: Check the name and its logical directory: = osfn ("dir$name")
.KEY GRAPHICS
A task wants an image display, which tae does not have, or a graphics cursor,
which needs a terminal.

What to do: Turn off its interactive parameter, or give its cursor parameter a
file of commands. tae view shows images.
.KEY INTERRUPT
Ctrl-C ended the command.

What to do: Check for files that it left half written.
.KEY NEST
Tasks call each other too deeply.

What to do: Look for a script that calls itself without end.
.KEY NOPARAM
A name is that of no parameter or variable, or is the start of several; or a
task was given too many arguments.

What to do: lparam TASK lists its parameters.
.KEY NOTASK
No loaded package has a task of that name, or several start with it.

What to do: Load its package, or declare it: task name = file.cl
.KEY PARFILE
A line of a parameter file is not: name, type, mode, value, min, max, prompt

What to do: Mend the line. For a learned copy in uparm, unlearn the task.
.KEY QUERY
A parameter has no value, or one outside its limits, and nobody can be asked.

What to do: Give it a value in the call.
.KEY SYNTAX
A statement is not CL.

What to do: Without parentheses, blanks separate arguments and bare words are
text. Within them, and in procedures, commas do, and text needs quotes.
.KEY TASK
A compiled task's process crashed, or is not an IRAF program.

What to do: Check its input. An ordinary program is declared as "$foreign".
.KEY VALUE
A value is undefined, of the wrong type, or outside an array.

What to do: Give it a value first, or convert it with int, real or str.
