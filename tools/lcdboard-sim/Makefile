# SPDX-License-Identifier: GPL-2.0
#
#   make [O=folder] [CC=cross-gcc]

O ?= ../../build/bin
OBJDIR ?= $(O)/../obj/lcdboard-sim
CFLAGS ?= -O2 -g

FLAGS := -std=gnu11 -D_GNU_SOURCE -I../include -MMD -MP \
	-Wall -Wextra -Wno-unused-parameter -Wno-missing-field-initializers
OBJECTS := $(patsubst %.c,$(OBJDIR)/%.o,$(wildcard *.c */*.c))

$(O)/lcdboard-sim: $(OBJECTS)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^

$(OBJDIR)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(FLAGS) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

-include $(OBJECTS:.o=.d)

.DELETE_ON_ERROR:
