# Strings
int strlen(char[])
strcpy(char[], char[], int)
strcat(char[], char[], int)
int gstrcpy(char[], char[], int)
int gstrcat(char[], char[], int)
int nowhite(char[], char[], int)
int strncmp(char[], char[], int)
bool streq(char[], char[])
bool strne(char[], char[])
bool strlt(char[], char[])
bool strle(char[], char[])
bool strgt(char[], char[])
bool strge(char[], char[])
int strcmp(char[], char[])
int stridxs(char[], char[])
int strldxs(char[], char[])
int strsearch(char[], char[])
int stridx(char, char[])
int strldx(char, char[])
int strdic(char[], char[], int, char[])
strsrt(int[], char[], int)
char chrlwr(char)
char chrupr(char)
strlwr(char[])
strupr(char[])
char chfetch(char[], int, char)
chdeposit(char, char[], int, int)
strpak(char[], any[], int)
strupk(any[], char[], int)
gstrsettab(int[], int, int, int)
int gstrdetab(char[], char[], int, int[])
int gstrentab(char[], char[], int, int[])

# Patterns
int strmatch(char[], char[])
int gstrmatch(char[], char[], int, int)
int patmake(char[], char[], int)
int gpatmake(char[], int, int, char[], int)
int patmatch(char[], char[])
int gpatmatch(char[], char[], int, int)
int patindex(char[], int)

# Values from strings
int cto$(char[], int, $) for ilrdx
int gcto$(char[], int, $) for dx
int gctol(char[], int, int, int)
int lexnum(char[], int, int)
int cctoc(char[], int, char)
int ctowrd(char[], int, char[], int)
int ctotok(char[], int, char[], int)

# Values as strings
int $toc($, char[], int) for il
int $toc($, char[], int, int, int, int) for dx
int gltoc(int, char[], int, int)
int ctocc(char, char[], int)
