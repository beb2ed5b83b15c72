# The parameters are declared in myproc.par.

task	myproc = t_myproc

.help myproc
.ih
NAME
myproc -- Square a number
.ih
PARAMETERS
.ls n
A whole number from -1000 to 1000.
.le
.ih
DESCRIPTION
Prints N and its square.
.ih
EXAMPLES
.nf
myproc n=12
.fi
.endhelp

procedure t_myproc ()

int	n
int	clgeti()

begin
	n = clgeti ("n")
	call printf ("%d squared is %d\n")
	    call pargi (n)
	    call pargi (n * n)
end
