# SPDX-License-Identifier: GPL-2.0
# Builds and installs lcdboardctl by itself. Set CC and PKG_CONFIG to cross-build, and O to choose
# the folder. LIBDRM is 0 or 1, and by default says whether pkg-config finds that library.
# Documentation/driver-api/lcdboard/lcdboardctl.rst says what each folder is for.

top := $(abspath $(dir $(lastword $(MAKEFILE_LIST)))/../..)
here := tools/lcdboardctl

O ?= $(top)/build/bin
OBJDIR ?= $(O)/.lcdboardctl
PKG_CONFIG ?= pkg-config
CFLAGS ?= -O2 -g
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin

ifeq ($(origin LIBDRM),undefined)
LIBDRM := $(shell $(PKG_CONFIG) --exists libdrm 2>/dev/null && echo 1 || echo 0)
endif
ifeq ($(LIBDRM),1)
libdrm_flags := -DHAVE_LIBDRM $(shell $(PKG_CONFIG) --cflags libdrm)
libdrm_libs := $(shell $(PKG_CONFIG) --libs libdrm)
else ifneq ($(LIBDRM),0)
$(error LIBDRM is "$(LIBDRM)", but must be 0 or 1)
endif

include $(top)/tools/pure.mk

sources := $(wildcard $(addprefix $(top)/,$(here)/*.c $(here)/*/*.c $(PURE)))
objects := $(patsubst $(top)/%.c,$(OBJDIR)/%.o,$(filter-out %.mod.c,$(sources)))

flags := -std=gnu11 -Wall -Wextra -Wno-unused-parameter -Wno-sign-compare -Wmissing-prototypes \
	-Wno-missing-field-initializers \
	-D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DLCDBOARD_VERSION='"$(file <$(top)/VERSION)"' \
	-I$(top)/$(here) -I$(top)/include -I$(top)/tools/include $(libdrm_flags)

# The host's wrapper for musl does not look for the kernel's headers.
ifeq ($(notdir $(CC)),musl-gcc)
flags += -idirafter /usr/include -idirafter /usr/include/$(shell $(CC) -print-multiarch)
endif

$(O)/lcdboardctl: $(objects)
	@mkdir -p $(@D)
	$(CC) -pthread $(CFLAGS) $(LDFLAGS) -o $@ $^ $(libdrm_libs)

$(OBJDIR)/%.o: $(top)/%.c $(top)/VERSION $(top)/$(here)/Makefile $(OBJDIR)/choices
	@mkdir -p $(@D)
	$(CC) $(flags) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

# This file changes with the choices, so that no object of another compiler is ever linked.
choices := $(CC) $(LDFLAGS) LIBDRM=$(LIBDRM)
last_choices := $(file <$(OBJDIR)/choices)
ifneq ($(last_choices),$(choices))
$(OBJDIR)/choices: FORCE
endif

# An "install" that lacks the build's CC would put the host's program into an image.
other_compiler := $(filter-out $(CC),$(firstword $(last_choices)))
ifneq ($(and $(other_compiler),$(filter install,$(MAKECMDGOALS)),$(filter default,$(origin CC))),)
$(error the last build had CC=$(other_compiler); give install the same variables, or run "make clean")
endif

$(OBJDIR)/choices: export CHOICES = $(choices)
$(OBJDIR)/choices:
	@mkdir -p $(@D)
	@printf '%s\n' "$$CHOICES" >$@

install: $(O)/lcdboardctl
	install -D -m 755 $< "$(DESTDIR)$(BINDIR)/lcdboardctl"

.PHONY: install clean FORCE
clean:
	rm -rf $(O)/lcdboardctl $(OBJDIR)

-include $(objects:.o=.d)
