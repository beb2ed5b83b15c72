.KEY ABSENT
A procedure is neither in the files given nor in tae's part of IRAF's library,
or the source holds Fortran.

What to do: Give tae spp the file or object that defines it. For the rest
of IRAF's library use --iraf, and name further libraries with -l.
.KEY CALL
A call has the wrong number of arguments or one of the wrong type, or a
function is declared with another type than it has.

What to do: Mend the call. For old code that relies on it, use --permissive.
.KEY DATA
The values of a data statement do not fit its variables.

What to do: Give one constant for each variable or element.
.KEY FLOW
A label is missing or repeated, a case is repeated, or break or next stands
outside a loop.

What to do: Mend the statement at the line given.
.KEY INCLUDE
An include file cannot be found or read, or includes itself.

What to do: Put it beside the file that names it, or name its folder with -I.
.KEY INTERNAL
The C compiler refused tae's translation of a program that tae accepted.

What to do: Report it, with the source. It is no fault of your program.
.KEY LIMIT
A constant, an array or a nesting is larger than the compiler takes.

What to do: Split the statement, or get the array from malloc.
.KEY LINK
The files given do not make one program: a task statement or a symbol is
missing, or a symbol is defined twice.

What to do: Give every file and library, each once.
.KEY MACRO
A macro is malformed, or never ends.

What to do: Look for a macro whose text names itself.
.KEY NAME
A name is not declared, or is declared twice.

What to do: Declare each variable, and each function with its type, before begin.
.KEY NOIRAF
--iraf was given, but IRAF's include files and libraries are not installed.

What to do: Install the package iraf-dev, or set $iraf to the folder of an IRAF
that has them.
.KEY SYNTAX
A statement of SPP cannot be understood.

What to do: Look at the column given. A line goes on only after an operator or a
comma.
.KEY TOOL
The C or Fortran compiler, or nm, cannot be run or does not work.

What to do: Install it, or name another in $CC, $FC, $F2C or $NM.
.KEY TYPE
A value is of a type that cannot be used here, or an array has the wrong
number of subscripts.

What to do: Compare a number to get a bool; btoi turns a bool into a number.
