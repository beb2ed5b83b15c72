.KEY BLOCK
A block of an observing program is not closed, or a statement stands where it
may not.

What to do: Match each if, while, for, repeat, set and default with its end.
.KEY CLOCK
The start of a dry run is no instant, or was given to the real clock.

What to do: Write --clock sim --start 1985-10-30T02:00:00, in UTC.
.KEY CONSTANT
A number, angle, time or date is malformed or does not exist.

What to do: Keep minutes and seconds below 60, and end with the last
field's mark: 12d30'15" or 5h35m17s.
.KEY COUNT
A call has too many or too few arguments.

What to do: Put inputs before the semicolon and outputs after it. For an
external proc, a set counts as its members.
.KEY ENTRY
An entry of a default does not fit its set, lacks its key, or repeats one.

What to do: Give one item for each member and array element, or name them.
.KEY KEY
No catalogue that is searched has the key.

What to do: Check its spelling, and the last catalog statement.
.KEY LIMIT
Calls, blocks or sets nest too deeply, or variables are too large.

What to do: Look for a procedure that calls itself without end.
.KEY NAME
A name is not declared, or is declared twice.

What to do: Declare it before its first use. A name of the system block cannot
be declared again.
.KEY PAUSE
A pause can never end, since there is no more input.

What to do: Type resume, or run it as a job and use tae jobs resume.
.KEY SYNTAX
A statement of an observing program cannot be understood.

What to do: Look at the column given. A line goes on only after a comma or a
backslash.
.KEY TYPE
A value is of a type that cannot be used here.

What to do: Convert it: double(a) gives degrees or hours, and t / 1s seconds.
.KEY VALUE
A value is too large, undefined or null, a string is too long, or a subscript
is out of range.

What to do: Test it first; `x = null` tests for null. Every variable starts
null, so assign the one that the message names.
