# SPDX-License-Identifier: GPL-2.0
#
# The programs that run beside the driver, in a guest or on a machine with a
# physical board. Each NAME.c here is a program, linked with lib/. A NAME.mk
# may give it SOURCES_NAME (relative to this folder), CFLAGS_NAME and LDLIBS_NAME.
#
#   make [O=folder] [CC=cross-gcc] [KSELFTEST=linux/tools/testing/selftests]

O ?= ../build/selftests
CFLAGS ?= -O2 -g
ifndef KSELFTEST
KSELFTEST := $(shell ../tools/guest/cache source)/linux/tools/testing/selftests
endif

PROGRAMS := $(basename $(wildcard *.c))
FLAGS := -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -Wall -Werror -pthread -MMD -MP \
	-I. -Ilib -isystem $(KSELFTEST)
objects = $(patsubst %.c,$(O)/obj/%.o,$(subst ../,top/,$(1)))

all: $(PROGRAMS:%=$(O)/bin/%)

include $(wildcard *.mk)

define compile
	@mkdir -p $(@D)
	$(CC) $(FLAGS) $(CFLAGS) $(OWN_CFLAGS) -c -o $@ $<
endef

# Optimised, the harness loses a variable across longjmp(), and skips the teardown after an ASSERT.
$(O)/obj/%_test.o: override CFLAGS += -O0

$(O)/obj/%.o: %.c Makefile
	$(compile)

$(O)/obj/top/%.o: ../%.c
	$(compile)

$(O)/liblcdtest.a: $(call objects,$(wildcard lib/*.c))
	rm -f $@
	$(AR) rcs $@ $^

define program
$(O)/bin/$(1): OWN_CFLAGS := $(CFLAGS_$(1))
$(O)/bin/$(1): $(call objects,$(1).c $(SOURCES_$(1))) $(O)/liblcdtest.a
	@mkdir -p $$(@D)
	@echo "  CC      $(1)" >&2
	$$(CC) -pthread $$(LDFLAGS) -o $$@ $$^ $(LDLIBS_$(1)) -lm
endef
$(foreach name,$(PROGRAMS),$(eval $(call program,$(name))))

-include $(shell find $(O)/obj -name '*.d' 2>/dev/null)

.PHONY: all
.DELETE_ON_ERROR:
