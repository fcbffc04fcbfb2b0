# SPDX-License-Identifier: GPL-2.0
#
# The programs that run beside the driver, in a guest or on a machine with a
# physical board. Each is linked with lib/ and lib/real/, and with the C files of its
# own folder that are not programs.
#
#   make [O=folder] [CC=cross-gcc] [KSELFTEST=linux/tools/testing/selftests]

O ?= ../build/selftests
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config
ifndef KSELFTEST
KSELFTEST := $(shell ../tools/guest/cache source)/linux/tools/testing/selftests
endif

MAINS := simctl.c bench/bench.c network/over_tcp.c $(filter-out unit/% simulation/%,$(wildcard */*_test.c))
PROGRAMS := $(basename $(notdir $(MAINS)))
FLAGS := -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -Wall -Werror -pthread -MMD -MP \
	-Ilib -isystem $(KSELFTEST)
objects = $(patsubst %.c,$(O)/obj/%.o,$(1))
helpers_of = $(filter-out $(MAINS),$(wildcard $(patsubst ./%,%,$(dir $(1))*.c)))

all: $(PROGRAMS:%=$(O)/bin/%)

list:
	@echo $(PROGRAMS)

$(O)/obj/picture/bridge_test.o: FLAGS += $(shell $(PKG_CONFIG) --cflags libdrm)
$(O)/bin/bridge_test: LIBS = $(shell $(PKG_CONFIG) --libs libdrm)

# Optimised, the harness loses a variable across longjmp(), and skips the teardown after an ASSERT.
$(O)/obj/%_test.o: override CFLAGS += -O0

$(O)/obj/%.o: %.c Makefile
	@mkdir -p $(@D)
	$(CC) $(FLAGS) $(CFLAGS) -c -o $@ $<

$(O)/liblcdtest.a: $(call objects,$(wildcard lib/*.c lib/real/*.c))
	rm -f $@
	$(AR) rcs $@ $^

# program(name, main source)
define program
$(O)/bin/$(1): $(call objects,$(2) $(call helpers_of,$(2))) $(O)/liblcdtest.a
	@mkdir -p $$(@D)
	@echo "  CC      $(1)" >&2
	$$(CC) -pthread $$(LDFLAGS) -o $$@ $$^ $$(LIBS) -lm
endef
$(foreach main,$(MAINS),$(eval $(call program,$(basename $(notdir $(main))),$(main))))

-include $(shell find $(O)/obj -name '*.d' 2>/dev/null)

.PHONY: all list
.DELETE_ON_ERROR:
