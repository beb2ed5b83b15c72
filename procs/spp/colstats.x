task	colstats = t_colstats

.help colstats
.ih
NAME
colstats -- Statistics of a column of numbers
.ih
PARAMETERS
.ls table
A text file whose columns are parted by blanks.
.le
.ls column
The first column is 1.
.le
.ih
DESCRIPTION
Prints the count, mean, standard deviation and limits of a column. It passes
over comments, and lines that have INDEF or no number in that column.
.ih
EXAMPLES
.nf
colstats stars.txt column=2
.fi
.endhelp

procedure t_colstats ()

char	table[SZ_PATHNAME], word[SZ_LINE]
int	fd, column, i, n
double	value, step, mean, squares, sigma, low, high
int	clgeti(), open(), fscan(), nscan()
errchk	open, fscan

begin
	call clgstr ("table", table, SZ_PATHNAME)
	column = clgeti ("column")
	fd = open (table, READ_ONLY, TEXT_FILE)

	n = 0
	mean = 0
	squares = 0
	while (fscan (fd) != EOF) {
	    do i = 1, column - 1
		call gargwrd (word, SZ_LINE)
	    call gargd (value)
	    if (nscan() < column || IS_INDEFD (value))
		next

	    # Welford's method, which keeps its digits when the mean is large.
	    n = n + 1
	    step = value - mean
	    mean = mean + step / n
	    squares = squares + step * (value - mean)
	    if (n == 1 || value < low)
		low = value
	    if (n == 1 || value > high)
		high = value
	}
	call close (fd)

	if (n == 0) {
	    call sprintf (word, SZ_LINE, "there is no number in column %d")
		call pargi (column)
	    call error (1, word)
	}
	sigma = INDEFD
	if (n > 1)
	    sigma = sqrt (squares / (n - 1))

	call printf ("count=%d mean=%.7g sigma=%.7g min=%.7g max=%.7g\n")
	    call pargi (n)
	    call pargd (mean)
	    call pargd (sigma)
	    call pargd (low)
	    call pargd (high)
end
