# Builds each C, C++ or Fortran source of this folder that has a PDF of its name, and each SPP
# source that has a parameter file.
TAE_PREFIX ?= /usr/local
export TAE_PREFIX

ifeq ($(origin FC),default)
FC = gfortran
endif
CFLAGS ?= -O2 -Wall
CXXFLAGS ?= -O2 -Wall
FFLAGS ?= -O2
TAE_FLAGS = -I"$$TAE_PREFIX/include" -I"$$TAE_PREFIX/include/tae"
TAE_LIBS = "$$TAE_PREFIX/lib/libtae.a" -lstdc++ -lm -Wl,--gc-sections

PROGRAMS = $(filter $(basename $(wildcard *.pdf)),$(basename $(wildcard *.c *.cpp *.f90)))
PROGRAMS += $(filter $(basename $(wildcard *.par)),$(basename $(wildcard *.x)))

.PHONY: all clean
all: $(PROGRAMS)
clean:
	$(RM) $(PROGRAMS)

%: %.c
	$(CC) $(CPPFLAGS) $(CFLAGS) $(TAE_FLAGS) $< -o $@ $(LDFLAGS) $(TAE_LIBS) $(LDLIBS)
%: %.cpp
	$(CXX) -std=c++20 $(CPPFLAGS) $(CXXFLAGS) $(TAE_FLAGS) $< -o $@ $(LDFLAGS) $(TAE_LIBS) $(LDLIBS)
%: %.f90
	$(FC) $(FFLAGS) $(TAE_FLAGS) $< -o $@ $(LDFLAGS) $(TAE_LIBS) $(LDLIBS)
%: %.x
	"$$TAE_PREFIX/bin/tae" spp $(SPPFLAGS) $< -o $@
