# SPDX-License-Identifier: GPL-2.0
# Builds lcdboardctl by itself. Set CC and PKG_CONFIG to cross-build, and O to choose the folder.
# Documentation/driver-api/lcdboard/lcdboardctl.rst says what each folder is for.

top := $(abspath $(dir $(lastword $(MAKEFILE_LIST)))/../..)
here := tools/lcdboardctl

O ?= $(top)/build/bin
OBJDIR ?= $(O)/.lcdboardctl
PKG_CONFIG ?= pkg-config
CFLAGS ?= -O2 -g

include $(top)/tools/pure.mk

sources := $(wildcard $(addprefix $(top)/,$(here)/*.c $(here)/*/*.c $(PURE)))
objects := $(patsubst $(top)/%.c,$(OBJDIR)/%.o,$(filter-out %.mod.c,$(sources)))

flags := -std=gnu11 -Wall -Wextra -Wno-unused-parameter -Wno-sign-compare -Wmissing-prototypes \
	-Wno-missing-field-initializers \
	-D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DLCDBOARD_VERSION='"$(file <$(top)/VERSION)"' \
	-I$(top)/$(here) -I$(top)/include -I$(top)/tools/include \
	$(shell $(PKG_CONFIG) --cflags libdrm)

$(O)/lcdboardctl: $(objects)
	@mkdir -p $(@D)
	$(CC) -pthread $(CFLAGS) $(LDFLAGS) -o $@ $^ $(shell $(PKG_CONFIG) --libs libdrm)

$(OBJDIR)/%.o: $(top)/%.c $(top)/VERSION $(top)/$(here)/Makefile
	@mkdir -p $(@D)
	$(CC) $(flags) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

.PHONY: clean
clean:
	rm -rf $(O)/lcdboardctl $(OBJDIR)

-include $(objects:.o=.d)
