! What each TAE- message means. Keys that share a cause share a block.
.KEY ABNSHELL
A shell command ended with a status other than 0.

What to do: Read what it printed. To carry on regardless, set _ONFAIL to
CONTINUE.
.KEY ABORT
The proc was ended by ABORT or Ctrl-C.

What to do: Check for files that it left half written before running it again.
.KEY ABORTOK
The job was ended, as you asked.

What to do: Nothing. REMOVE frees its name.
.KEY ACCNOTALL
ACCESS was given for a variable that is not a FILE.

What to do: Declare it TYPE=FILE, or drop ACCESS.
.KEY ALLOC INUSE
That device, or that tape name, is already in the table of tapes.

What to do: DISMOUNT it, or choose another. DISPLAY $TAPES shows the table.
.KEY AMBIGPAR
A shortened name is the start of several parameters.

What to do: Type more of the name.
.KEY AMBIGVAL
A shortened value is the start of several allowed words.

What to do: Type more of the word.
.KEY ARIERR
A result does not fit its type. Integers have 32 bits.

What to do: Use a REAL variable, or scale the numbers.
.KEY ASYCRE
The process that looks after a job could not be started.

What to do: Read the job's log; check the limits on processes and open files.
.KEY ASYNCDONE ASYNCJOB
An asynchronous job has started, or has ended.

What to do: SHOW-ASYNC gives its state, and its log has its output.
.KEY ASYNCREQ REPWAIT
A job waits for you to give it values.

What to do: REPLY answers it.
.KEY ASYONLY
EMIT was used outside an asynchronous job.

What to do: Test $RUNTYPE first, or use RETURN to give a status.
.KEY ASYPARM
A job that another job started asked for values, and has no user to ask.

What to do: Give it all its values when it is started.
.KEY ATROOT
BACK was given at the first menu.

What to do: EXIT goes to the prompt, and LOGOFF ends the session.
.KEY BADABB
The * that marks an alias's shortest form has no letter before it.

What to do: Write it as in DEFCMD l*ist.
.KEY BADCMD
The command does not suit the present state: a proc is interrupted, or none
is.

What to do: At the interrupt prompt, give ABORT or CONTINUE first.
.KEY BADCOMBO
RESTORE was given a TARGET list, but no VARIABLE list.

What to do: Name the saved variable that goes to each target.
.KEY BADDECL NOTINPRE
A command that is no declaration stands before BODY.

What to do: Move it below BODY, or add the missing BODY.
.KEY BADDEV SYMBOL
No mounted tape has that device or name.

What to do: DISPLAY $TAPES shows what is mounted.
.KEY BADESC
BREAK or NEXT stands outside any LOOP or FOR.

What to do: Use RETURN to leave a proc, or GOTO to skip lines.
.KEY BADFILE
A FILE value names a file that is missing or may not be used, and $FILEVER is
YES.

What to do: Check the path and the file's permissions.
.KEY BADHISTORY
The history of runs was written by a later version of tae, or another monitor
keeps it locked.

What to do: Use the later version, or let the suspended monitor go on.
.KEY BADHLPDIR
The .INCLUDE and .REFERENCE lines of a help text insert too much.

What to do: Look for blocks that refer to each other many times over.
.KEY BADIVAL
One element was given a list or the null value.

What to do: Give one value, or assign to the whole variable.
.KEY BADJOBFILE
A job's record is damaged, or a later release wrote it.

What to do: Use that release, or delete the record with: tae jobs remove ID
.KEY BADJSON
Values could not travel as JSON to or from a PROTOCOL=JSON program.

What to do: Have the program write one object to $TAE_RESULTS, whose values
are numbers, strings, arrays of either, or null. JSON has no NaN or infinity.
.KEY BADKEY
That is no message key.

What to do: Give the whole key, as in TAE-RANGE.
.KEY BADLET MISEQ NOLETVAL
An assignment lacks its variable, its = or its value.

What to do: Write LET name = value, or FOR name = values.
.KEY BADLETSUBS
The subscript on the left of LET is out of reach.

What to do: Use an element that exists or the one after the last, within the
variable's COUNT.
.KEY BADMENCMD
What was typed is not an entry's number or a menu command that is allowed now.

What to do: HELP lists the commands. After MENU-CLOSED, only entries, BACK, TOP,
HELP and LOGOFF remain.
.KEY BADMSG PARBLK
A parameter block between a program and the monitor is damaged or of an
unknown kind.

What to do: Rebuild the program against the library, and check that it writes
nothing else to the monitor's pipe.
.KEY BADMSGFILE
A file of message help has a fault that would hide a key.

What to do: Mend the line named. The keys ABC-... belong in abcfac.msg, each
under one .KEY line.
.KEY BADNAME
A new proc cannot have this name.

What to do: Use a letter, then letters, digits and _, and no command of TCL.
.KEY BADONFAIL UNDLABEL
No later line has the label that a GOTO names. The GOTO may be in _ONFAIL.

What to do: Add the label, as name>, below. To go backwards, use LOOP.
.KEY BADOP
An operator gives or takes a type that does not suit its place.

What to do: Use // for strings and + - * / for numbers. "&n" is the text of a
number.
.KEY BADPAR
The proc has no parameter of that name.

What to do: HELP with the proc's name lists them. Some belong to one
subcommand only.
.KEY BADPFILE FMTRESTR
The file to restore is missing, damaged or no save file.

What to do: Check the name, whose default type is .par, or write it again with
SAVE.
.KEY BADPQUAL QUALERR
A list of qualifiers is not closed.

What to do: End it with a bar, as it starts. Quote a value that holds a bar.
.KEY BADREF
The default of a NAME parameter is a variable that is not declared yet.

What to do: Declare that variable, or REFGBL it, above the parameter.
.KEY BADTABLE
The table of a sweep cannot be used, and no row has run.

What to do: Save it as CSV or TSV, with a header that names a parameter of
the proc above each column. Rows are numbered as a spreadsheet shows them.
.KEY BADTARG
The VARIABLE and TARGET lists of RESTORE differ in length.

What to do: Give one target for each variable.
.KEY BADTYPE
A variable passed with @ is of another type than the parameter.

What to do: Pass one of the same type, or pass its text with &.
.KEY BADVALCT TOOFEW TOOMANY
The number of values is not one that the variable's COUNT allows.

What to do: Give as many as the message says, in parentheses: (1,2,3).
.KEY BIGSUBS
The variable has no element of that number.

What to do: Test $COUNT(variable) first. Elements count from 1.
.KEY CMDCNFLCT
A new alias could be confused with an existing one.

What to do: Use DEFCMD-REPLACE, or choose a longer shortest form.
.KEY CNTERR
A declaration's COUNT is malformed.

What to do: Write n, m:n or (0,m:n).
.KEY COMMERR
SENDVAR found no job of that name that receives variables.

What to do: The receiver must first do ENABLE-RECVAR.
.KEY CONCNULL LOGNULL NULLARG NUMNULL RELNULL
An operator or function was given the null value.

What to do: Test $COUNT(variable) in an IF of its own first: AND evaluates
both sides.
.KEY DELREF
The global is the monitor's own, or a running proc refers to it.

What to do: Delete your own globals after the procs that use them have ended.
.KEY DELVAR
The variable is a parameter or is implicit, and cannot be deleted.

What to do: Assign it another value instead.
.KEY DFTERR
A declaration's default or initial value does not fit it.

What to do: Make the value agree with TYPE, COUNT and VALID.
.KEY DISHOST
DISABLE-HOST has forbidden this command for the rest of the session.

What to do: Start a new session to use it. LOGOFF ends this one.
.KEY DIVZERO
A number was divided by zero.

What to do: Test the divisor first.
.KEY DUBINTNAME
Two internal procs have the same NAME.

What to do: Rename one.
.KEY EMPTYASY
This session has started no asynchronous jobs.

What to do: "tae jobs" lists those of other sessions too.
.KEY EXIT
GETPAR got no answer: the input ended, or the form was left.

What to do: Supply the values, or give them as arguments so that nothing need
be asked.
.KEY EXPR UNEXEOL
An expression is malformed, cut short or too deeply nested.

What to do: Check its operators and parentheses. Split a very long one into
several LETs.
.KEY FDSAVAIL
This is the number of free file descriptors, from HI009.

What to do: Nothing; it is not a fault.
.KEY FMTERR
The start of the command cannot be read.

What to do: Write name-subcommand, and close any quote around the name.
.KEY FORMAT
The format of $FORMAT does not fit its values.

What to do: Give one value for each of %d, %x, %o, %f, %e, %g and %s, and write
%% for a per cent sign.
.KEY HIMENNUM LOMENNUM
The menu has no entry of that number.

What to do: Give a number that is shown; they start at 1.
.KEY HLPOPEN
A file of help text cannot be read.

What to do: Check the proc's HELP= and the file's permissions. If it is a
shipped file, install tae again.
.KEY HOSTERR
The operating system refused something.

What to do: The message gives its reason, such as a full disk or a missing
permission.
.KEY INCOMPAT
A variable that RECVAR received does not fit the one of its name.

What to do: Declare both with the same type and count.
.KEY INCONS
The tape name and the device do not belong together.

What to do: Give DISMOUNT only one of them.
.KEY INVBQNAM
There is no such place to run a batch job.

What to do: Use LOCAL or SLURM, and check the environment variable TAE_ON.
.KEY INVHEX
SWITCH takes up to eight hexadecimal digits.

What to do: Write the digits alone, as in SWITCH 200.
.KEY INVINT INVREAL
A value is not a number of the kind needed.

What to do: Write an integer as digits alone, and a real as 1.5 or 2e-3.
.KEY INVNAME RESERVED
That word cannot name a variable.

What to do: Start with a letter, _ or $, go on with those or digits, and avoid
AND, OR and NOT.
.KEY INVOUT
A program returned a value that does not fit the variable meant for it.

What to do: Make the variable's type and count agree with what the program
sends.
.KEY INVPNAME
An = has no parameter's name before it.

What to do: Write name=value, or quote a value that holds an =.
.KEY INVPVAL
A value is malformed.

What to do: Close its quote, and put text with blanks or punctuation in double
quotes.
.KEY INVSHL
A shell command ends in a backslash.

What to do: Continue a line with + instead.
.KEY INVSTR INVVAL
A value is not one of those allowed.

What to do: Choose from the list in the message. The start of a word is
enough.
.KEY INVSUBNAME
An & is not followed by a proper variable name.

What to do: Write &name or &"name", and && for an ampersand.
.KEY INVSUBS
A subscript is not an integer from 1.

What to do: Write name(1) for the first element.
.KEY JOBAFTER
The job did not run, because one that it was to follow did not succeed.

What to do: Retry that one, and then this.
.KEY JOBFAIL
The job ended before its proc could give a status.

What to do: Read its log: tae jobs log ID
.KEY JOBLOST
What ran the job was killed, or its machine stopped. Its work may be part done.

What to do: Read its log; "tae jobs retry ID" runs it again.
.KEY JOBREDUN
The job was named both by JOB and in RUNTYPE. That of JOB is used.

What to do: Give only one.
.KEY JOBTIME
The job was ended at its time limit.

What to do: Submit it with a longer --time.
.KEY JOBWRT
The job was not accepted, because its record could not be written.

What to do: Free space on that disk, or set TAE_JOBS to another folder.
.KEY KEYCONFLICT
Two KEYWORD parameters allow the same word.

What to do: Write name=word, or change one VALID list.
.KEY KEYSYNTAX
No word follows the ' that marks a keyword.

What to do: Write 'word. Text goes in double quotes.
.KEY KEYWORD
No KEYWORD parameter allows that word, or it starts several.

What to do: Choose from the list in the message.
.KEY KILLED
A program asked for more parameters and got none, because the user left the
prompt or there was nobody to ask.

What to do: Run it at a terminal and answer, or give the values on the command.
.KEY LOGOPEN LOGWRT
The session log cannot be opened or written, and is off.

What to do: Make room, or move to a folder that you may write in; then
ENABLE-LOG.
.KEY LONGCMDLINE
A command or block is too long, perhaps only after substitution.

What to do: Pass large values with @name rather than &name.
.KEY LONGSTR
A string is longer than its variable allows.

What to do: Shorten it, or raise the size in (STRING,size).
.KEY MALMDF
An entry of the menu's file names no proc, menu or command.

What to do: Put the name after .PROC, .MENU or .COMMAND, on the same line.
.KEY MANYTAPES
The table of tapes is full.

What to do: DISMOUNT one.
.KEY MAXNEST
One line holds too many IFs, or blocks or parentheses nest too deeply.

What to do: Join the conditions with AND, or move a part to a procedure.
.KEY MAXPNEST
Procs are nested too deeply.

What to do: Look for a proc that calls itself without end, perhaps under a
program's name.
.KEY MDFOPEN
No library holds the menu's file, and no folder of procs has that name.

What to do: Check the spelling, or add the menu's folder with -L or SETLIB.
.KEY MEMOVR
Memory ran out.

What to do: Use fewer or shorter values, or raise the memory limit.
.KEY MISINTRO
The file does not start as a proc must.

What to do: Begin it with PROCEDURE, PROCESS, GLOBALS or PARMSET.
.KEY MISMATCH
Saved values do not fit the variables meant for them.

What to do: Compare their types and counts with DISPLAY-PARFILE, and name one
TARGET for each.
.KEY MISPAR TMISPAR
A required parameter has no value.

What to do: Give those that the message names. TUTOR opens a form for them.
.KEY MISSLIB
The library to remove is not in $APLIB.

What to do: Spell it as SHOW does.
.KEY MIXVAR
Types are mixed that do not convert by themselves.

What to do: Use $FIX or $FLOAT between numbers, and "&n" for the text of one.
.KEY MULVAR
A list stands where one value is needed.

What to do: Choose an element, as in name(1).
.KEY NAMERR
A NAME parameter has an attribute that it cannot take.

What to do: Drop it: the caller's variable supplies the type, count and
allowed values.
.KEY NESTMUL NULLELEM
A list holds another list, or the null value.

What to do: List single values only.
.KEY NOABO
The job's state does not allow that: only one that has not ended can be
cancelled, only one that has can be retried or removed, and only one that
is paused can be resumed.

What to do: SHOW-ASYNC or "tae jobs" gives its state.
.KEY NOBATCHCMD NOTBATCHCMD
A job asked for values, but has no user to give them.

What to do: Give every value when the job is submitted.
.KEY NODEVID
DISMOUNT was not told which tape.

What to do: Give a DEVICE or a NAME.
.KEY NOENABLE PATH
Variables can be sent only to a job that has opened its mailbox.

What to do: Run ENABLE-RECVAR in the receiver first, and check the JOB name.
.KEY NOFAC
No message file explains keys that start like this one.

What to do: Check its spelling. For a key ABC-XYZ, put abcfac.msg in a library
or in $TAEHELPMSG.
.KEY NOFACE NOXLIB
The command belongs to the X11 interface of TAE Plus, which tae does not have.

What to do: Use TUTOR, GETPAR and MENU, which work in the terminal.
.KEY NOGBLRES NOLOCRES NOPARMRES
The save file holds no variables of the class asked for.

What to do: See what it holds with DISPLAY-PARFILE.
.KEY NOGLB
There is no global of that name to give help on.

What to do: DISPLAY-GLOBALS lists them.
.KEY NOHELP
Nothing of that name has help.

What to do: HELP alone lists the commands, and tae list the procs. SHOW lists
the libraries.
.KEY NOHISTORY
The history has no such run, or the run's folder cannot be entered.

What to do: See the numbers with tae history. tae history show N prints a
command that you can adapt.
.KEY NOHOLD
HOLD was given in a form that no job is waiting on.

What to do: Use RUN or EXIT.
.KEY NOJOB
The session knows no job of that name.

What to do: SHOW-ASYNC lists the jobs.
.KEY NOKEY
A proc gave PUTMSG no key, or help was asked on a key that its message file lacks.

What to do: Read the message itself, or check the spelling of the key.
.KEY NOLAST
The proc has not been run yet, so it has no last values.

What to do: Run it once with the values in full.
.KEY NOMSG
There is no message to explain, since none has been shown.

What to do: Give a key, as in HELP-MESSAGE TAE-RANGE.
.KEY NONAME
A proc's header stands inside another proc without NAME=.

What to do: Name the internal proc, or add the END-PROC that is missing above.
.KEY NONGBL
The proc named is not a GLOBALS proc.

What to do: Name the one that defined the globals, or DELETE them by name.
.KEY NOPARENS UNBALPAR
A condition's parentheses are missing or not closed.

What to do: Write IF (condition).
.KEY NOPARHELP
The proc has no parameter of that name to give help on.

What to do: Ask for help on the proc, which lists them.
.KEY NOPROC
No proc or command of that name was found.

What to do: Check the spelling. SHOW lists the libraries, and SETLIB-ADD or -L
adds one.
.KEY NOQUAL
Qualifiers were given to something that takes none.

What to do: Remove them, or quote a value that holds a bar.
.KEY NOSUB SUBNST
SUBCMD and END-SUBCMD do not pair up.

What to do: Close each subcommand before the next; they do not nest.
.KEY NOSUPPORT
This release does not have that feature.

What to do: Do without it; the message says what is absent.
.KEY NOSYNC
A program cannot start while another waits on the monitor.

What to do: Let the first one end.
.KEY NOTINBODY
A declaration stands after BODY.

What to do: Move it above BODY.
.KEY NOTNAME
A NAME parameter was given something other than a variable's name.

What to do: Declare a variable, and pass its name without &.
.KEY NOTNULL
The null value was given to a variable that does not allow it.

What to do: Give a value, or add 0 to the variable's COUNT.
.KEY NOTPROCESS
RUNTYPE=ASYNC-PROCESS was given for a proc that is not a PROCESS.

What to do: Use RUNTYPE=ASYNC.
.KEY NOTSTR
A function that takes a string was given a number.

What to do: Write "&name" for the text of a number.
.KEY NOTTY
A screen was asked for, but there is no terminal, or it has gone.

What to do: In scripts and pipes, use tae run.
.KEY NOTUSED
A save file or a program names a parameter that the proc does not have. It is
passed over.

What to do: Nothing, unless the file was meant for another proc or subcommand.
.KEY NOVAL NOVALUE
A variable was used before it had a value.

What to do: Assign it first, or declare it with INITIAL or DEFAULT.
.KEY NOVALID
The parameter has no list of words to pick from.

What to do: Type its value.
.KEY NOVAR
The save file holds no variable of that name.

What to do: See what it holds with DISPLAY-PARFILE.
.KEY NOWAIT
REPLY was given, but no such job is asking for values.

What to do: SHOW-WAITING lists those that are.
.KEY ONFAIL
_ONFAIL holds a command that is not allowed there.

What to do: Use RETURN, STOP, CONTINUE, GOTO, BREAK or NEXT.
.KEY OPNRD
A file cannot be read.

What to do: Check its name and permissions; the message gives the cause.
.KEY OPNWRT STDOOPN STDOPEN
A file cannot be written.

What to do: Check that its folder exists, that you may write there, and that
there is room.
.KEY PARS
More values were given by position than there are parameters.

What to do: Put a list in parentheses, and text with blanks in double quotes.
.KEY PATHENABLE
ENABLE-RECVAR was done already. This is only a warning.

What to do: Nothing.
.KEY PATTERN
The PATTERN of a NAME parameter is no POSIX extended regular expression, or is
one that could take too long to match.

What to do: Write [0-9] for a digit, and put the result in parentheses.
.KEY PDFRD
A proc's file cannot be read, or was compiled by another monitor.

What to do: Check its permissions, and use the PDF rather than a .cpd.
.KEY PICTURE
A picture cannot be read, drawn or saved. The message names the file and the
cause. tae view reads VICAR, FITS, PNG, PGM and PPM images, IRAF's metacode,
and two columns of a CSV file.

What to do: If the file is cut short, copy or make it again.
.KEY POSERR
A value without a name follows one with a name.

What to do: Put values by position first, or name them all.
.KEY PRCDONLY
BODY stands in a proc that is not a PROCEDURE.

What to do: Remove it, or start the file with PROCEDURE.
.KEY PRCSINI
A program could not be started.

What to do: Check that it is built and executable, and lies beside its PDF or
where EXECUTE= says.
.KEY PRCSTRM
A program ended with a failing status, or by a signal.

What to do: Read what it printed. After a crash, FLAG-ADD DEBUG runs it under
a debugger.
.KEY PREEOF
The file ends in the middle of a proc.

What to do: Add the missing END-PROC, or remove a + from the last line.
.KEY PRMRCV
A program could not receive its parameters: no monitor started it, or it waits
for an answer that it has not asked for.

What to do: Start it with `tae run`, or by its name at the prompt.
.KEY PROCFAIL
A proc that was called from another language failed.

What to do: Read the message before this one.
.KEY PROCONLY
The command makes sense only inside a proc.

What to do: Put it in the body of a PDF.
.KEY PROCSYN
The proc is named as library:proc, in the way of VMS.

What to do: Write folder/proc.
.KEY PROGRAM
A program met a fault that it has no key for.

What to do: Go by the text of the message, and tell the program's author.
.KEY PSETOVER
The values do not fit a parameter block.

What to do: Pass fewer or shorter values, or put them in a file. A program
whose PDF starts with PROCESS PROTOCOL=JSON has no such limits.
.KEY QUALDEL
A qualifier cannot be deleted by itself.

What to do: Delete the variable that owns it.
.KEY RANGE
A number is outside the ranges that the variable allows.

What to do: Give one within those in the message.
.KEY RCVERR SNDERR
A program has lost its link to the monitor.

What to do: Start it through tae, and keep the session open until it ends.
.KEY RDERR
The file is not a save file.

What to do: Name a file that SAVE wrote.
.KEY REDEF
A global of that name exists, and is declared differently.

What to do: DELETE it first, or make the declarations agree.
.KEY REFEX
REFGBL is not needed here: the name is already declared, or this is the
prompt.

What to do: Remove it, or rename the local that clashes.
.KEY RESALL USEDNAME
A job's name must differ from ALL, and from those of this session's other jobs.

What to do: Choose another, or REMOVE the old job.
.KEY RESTPARM
A saved parameter has no variable to go to here.

What to do: Restore it in a proc that declares it, or name a TARGET.
.KEY ROUND
Some rounds of a FOR-PARALLEL failed. The others have run to their end.

What to do: Read the messages of those rounds, which stand above this one.
.KEY ROWFAIL
Some rows of a sweep failed, or were not run.

What to do: The table of results gives each row's status, message and log.
Give the same command with --resume to run only those rows.
.KEY RULE
The values break a rule of the proc: a REQUIRE does not hold, or a parameter was
given although its WHEN does not.

What to do: tae run PROC --help lists the rules.
.KEY RUNINT
An internal proc cannot run as a job, since it shares its caller's variables.

What to do: Move it to a file of its own.
.KEY RUNTYPE
The RUNTYPE qualifier names no kind of run.

What to do: Choose from the list in the message.
.KEY SAVERR
The file of the SAVE qualifier cannot be written.

What to do: Name a file in a folder that exists and that you may write to.
.KEY SCRCNT
The COUNT of ENABLE-SCRIPT is negative.

What to do: Give the number of times to play the script, or 0 for no end.
.KEY SLURM
Slurm refused a job, could not be reached, or ended a job that left no result.

What to do: Check the partition, CPUs, memory and time against what sinfo
shows, and that the nodes see tae and the job store under the same paths.
.KEY STRSIZ
The size in (STRING,size) is out of range.

What to do: Give one from 1, or leave the size out.
.KEY SUBAVL
This lists the subcommands of the proc just refused.

What to do: Call it as proc-subcommand with one of them.
.KEY SUBREQ
The command has no default subcommand.

What to do: Call it as name-subcommand, without blanks.
.KEY SUBTWC UNDEFSUB UNRECSUB
The subcommand is unknown, or is the start of several.

What to do: HELP with the command's name lists them. Type more of the one you
mean.
.KEY SWEEPBUSY
This proc is being run for this table already, from this folder.

What to do: Find the sweep with "tae jobs", and wait for it or cancel it.
.KEY TINVSUB
In a form, the parameter has no element of that number.

What to do: Stay within its count, which the form shows.
.KEY TNODEF
The parameter has no default to go back to.

What to do: Give it a value.
.KEY TNOLATCH
TUTOR alone works only straight after a call whose values were refused.

What to do: Name the proc.
.KEY TNPRCSYN
Only procs have forms, and this is an intrinsic command.

What to do: Ask for HELP on it.
.KEY TOLENB
The terminal is already being copied to a file.

What to do: End that with DISABLE-TOL first.
.KEY TOOFEWVAL
One element was set, but the parameter needs more than that.

What to do: Give the whole list first.
.KEY TUNRECCMD
That is no command of tutor.

What to do: Type name=value, or HELP for the commands.
.KEY TYPERR
A declaration's TYPE is malformed.

What to do: Use INTEGER, REAL, STRING, (STRING,size), KEYWORD, FILE or NAME.
.KEY TYPERRN
A local or global was given the type NAME.

What to do: Keep NAME for the parameters of procedures and programs.
.KEY UNBALCON
A block has no end.

What to do: Add the END-IF, END-LOOP or END-FOR for the line named.
.KEY UNDEFCMD
No alias has that name.

What to do: Spell it as DEFCMD did.
.KEY UNDEFGBL
There is no global of that name.

What to do: Define it first, with DEFGBL or a GLOBALS proc. DISPLAY-GLOBALS
lists them.
.KEY UNDEFVAR
The variable is not declared here.

What to do: Declare it with LOCAL, or REFGBL a global. Text needs double
quotes, and && is an ampersand.
.KEY UNEXCH
Something follows where the command should end.

What to do: Put a list in parentheses, and start a comment with an exclamation
mark.
.KEY VALIDERR
A VALID list does not suit the variable's type.

What to do: List strings for a string, and numbers or ranges low:high for a
number.
.KEY VALIDREQ
A KEYWORD has no VALID list.

What to do: List its words, as in VALID=(fast,careful).
.KEY VARCNFLCT
The name is already declared.

What to do: Choose another, or use LET to change its value.
.KEY VBADCOUNT VDUPNAME VNOPARM
A program sets a variable in one of its own blocks with a count that does not
fit, adds a name twice, or adds a qualifier before its variable.

What to do: Correct the call in the program.
.KEY VBADNAME VBADTYPE VDIMEN
A program reads a parameter by another name, type or count than its PDF
declares.

What to do: Make the PDF and the program agree; one may be out of date.
.KEY VNOROOM
The variables do not fit in the block that a program has declared for them.

What to do: Give fewer or shorter values, or rebuild the program with a larger
block, such as a LARGE_PARBLK.
.KEY WRAP
tae wrap could not read the tool's command line, or would have replaced a file.

What to do: See that the tool runs with --help, or write its PDF by hand.
.KEY WRTERR
Output cannot be written.

What to do: Check for a full disk, or a pipe whose reader has ended.
.KEY XTRAELSE XTRELSIF XTRENDIF
ELSE, ELSE-IF or END-IF belongs to no open IF block.

What to do: Close inner loops first. An IF with a command on its line opens no
block.
.KEY XTRAENDFOR XTRAENDLP
END-FOR or END-LOOP does not match the innermost open block.

What to do: Close blocks in the reverse of the order in which they were
opened.
