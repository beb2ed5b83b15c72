# Moves
amov$($[], $[], int) for csilrdx
amovk$($, $[], int) for csilrdx
aclr$($[], int) for csilrdx
aclrb(any[], int)
asel$($[], $[], $[], int[], int) for csilrdx
aselk$($[], $, $[], int[], int) for csilrdx
alut$($[], $[], int, $[]) for csil
alut$(int[], $[], int, $[]) for rd
alui$($[], $[], real[], int) for silrd
apkx$($[], $[], complex[], int) for silrd
aupx$(complex[], $[], $[], int) for silrd

# Conversions. b is a byte, and u an unsigned short.
achtb$(any[], $[], int) for csilrdx
achtb$(any[], any[], int) for bu
achtu$(any[], $[], int) for csilrdx
achtu$(any[], any[], int) for bu
achtc$(char[], $[], int) for csilrdx
achtc$(char[], any[], int) for bu
achts$(short[], $[], int) for csilrdx
achts$(short[], any[], int) for bu
achti$(int[], $[], int) for csilrdx
achti$(int[], any[], int) for bu
achtl$(int[], $[], int) for csilrdx
achtl$(int[], any[], int) for bu
achtr$(real[], $[], int) for csilrdx
achtr$(real[], any[], int) for bu
achtd$(double[], $[], int) for csilrdx
achtd$(double[], any[], int) for bu
achtx$(complex[], $[], int) for csilrdx
achtx$(complex[], any[], int) for bu

# Arithmetic
aadd$($[], $[], $[], int) for silrdx
aaddk$($[], $, $[], int) for silrdx
asub$($[], $[], $[], int) for silrdx
asubk$($[], $, $[], int) for silrdx
amul$($[], $[], $[], int) for silrdx
amulk$($[], $, $[], int) for silrdx
adiv$($[], $[], $[], int) for silrdx
adivk$($[], $, $[], int) for silrdx
aexp$($[], $[], $[], int) for silrdx
aexpk$($[], $, $[], int) for silrdx
amod$($[], $[], $[], int) for silrd
amodk$($[], $, $[], int) for silrd
amax$($[], $[], $[], int) for csilrdx
amaxk$($[], $, $[], int) for csilrdx
amin$($[], $[], $[], int) for csilrdx
amink$($[], $, $[], int) for csilrdx
aand$($[], $[], $[], int) for sil
aandk$($[], $, $[], int) for sil
abor$($[], $[], $[], int) for sil
abork$($[], $, $[], int) for sil
axor$($[], $[], $[], int) for sil
axork$($[], $, $[], int) for sil
anot$($[], $[], int) for sil
apow$($[], int[], $[], int) for silrdx
apowk$($[], int, $[], int) for silrdx
amag$($[], $[], $[], int) for silrdx
amgs$($[], $[], $[], int) for silrdx
aneg$($[], $[], int) for silrdx
aabs$($[], $[], int) for silrdx
asqr$($[], $[], int, procedure) for silrdx
alog$($[], $[], int, procedure) for silrdx
alln$($[], $[], int, procedure) for silrdx
arcp$($, $[], $[], int) for silrdx
arcz$($, $[], $[], int, procedure) for silrdx
advz$($[], $[], $[], int, procedure) for silrdx
arlt$($[], int, $, $) for silrdx
argt$($[], int, $, $) for silrdx
alta$($[], $[], int, real, real) for sirx
alta$($[], $[], int, double, double) for ld
altm$($[], $[], int, real, real) for sirx
altm$($[], $[], int, double, double) for ld
altr$($[], $[], int, real, real, real) for sirx
altr$($[], $[], int, double, double, double) for ld
awsu$($[], $[], $[], int, real, real) for sil
awsu$($[], $[], $[], int, $, $) for rdx
amap$($[], $[], int, $, $, $, $) for silrd

# Comparisons
abeq$($[], $[], int[], int) for csilrdx
abeqk$($[], $, int[], int) for csilrdx
abne$($[], $[], int[], int) for csilrdx
abnek$($[], $, int[], int) for csilrdx
ablt$($[], $[], int[], int) for csilrdx
abltk$($[], $, int[], int) for csilrdx
able$($[], $[], int[], int) for csilrdx
ablek$($[], $, int[], int) for csilrdx
abgt$($[], $[], int[], int) for csilrdx
abgtk$($[], $, int[], int) for csilrdx
abge$($[], $[], int[], int) for csilrdx
abgek$($[], $, int[], int) for csilrdx
alan$($[], $[], int[], int) for sil
alank$($[], $, int[], int) for sil
alor$($[], $[], int[], int) for sil
alork$($[], $, int[], int) for sil
bool aveq$($[], $[], int) for csilrdx

# Statistics
$ alov$($[], int) for csilrdx
$ ahiv$($[], int) for csilrdx
$ amed$($[], int) for csilrdx
alim$($[], int, $, $) for csilrdx
$ asok$($[], int, int) for csilrdx
asrt$($[], $[], int) for csilrdx
real asum$($[], int) for sir
double asum$($[], int) for ld
complex asumx(complex[], int)
real assq$($[], int) for sir
double assq$($[], int) for ld
complex assqx(complex[], int)
real adot$($[], $[], int) for sirx
double adot$($[], $[], int) for ld
aavg$($[], int, real, real) for sirx
aavg$($[], int, double, double) for ld
int awvg$($[], int, real, real, real, real) for sirx
int awvg$($[], int, double, double, double, double) for ld
int arav$($[], int, real, real, real) for sirx
int arav$($[], int, double, double, double) for ld
abav$($[], $[], int, int) for silrdx
absu$($[], $[], int, int) for silrd
acnv$($[], $[], int, $[], int) for silrd
ahgm$($[], int, int[], int, $, $) for csilrd
$ apol$($, $[], int) for rd
acnvr$($[], $[], int, real[], int) for silrd
amed3$($[], $[], $[], $[], int) for csilrd
amed4$($[], $[], $[], $[], $[], int) for csilrd
amed5$($[], $[], $[], $[], $[], $[], int) for csilrd
