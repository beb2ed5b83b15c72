int btoi(bool)
bool itob(int)
int and(int, int)
int or(int, int)
int xor(int, int)
int not(int)
$ and$($, $) for sil
$ or$($, $) for sil
$ xor$($, $) for sil
$ shift$($, $) for sil
$ not$($) for sil
bitpak(int, int, int, int)
int bitupk(int, int, int)
real urand(int)
bool fp_equal$($, $) for rd
qsort(int[], int, procedure)
gqsort(int[], int, procedure, int)

# Bytes
bytmov(any[], int, any[], int, int)
bswap2(any[], int, any[], int, int)
bswap4(any[], int, any[], int, int)
bswap8(any[], int, any[], int, int)
chrpak(char[], int, any[], int, int)
chrupk(any[], int, char[], int, int)
