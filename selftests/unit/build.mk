# SPDX-License-Identifier: GPL-2.0
#
# Host unit tests. NAME_test.c is built with the sanitizers, and with the
# UNIT_SOURCES_NAME, UNIT_CFLAGS_NAME and UNIT_LDLIBS_NAME of NAME.mk.
# NAME_test.sh and NAME_test.py run as they are, from the top folder.

include $(filter-out %/build.mk,$(wildcard selftests/unit/*.mk))

unit_names := $(patsubst selftests/unit/%_test.c,%,$(wildcard selftests/unit/*_test.c))
UNIT_TESTS += $(unit_names:%=build/unit/%_test) \
	$(wildcard selftests/unit/*_test.sh selftests/unit/*_test.py)

build/unit/%: host_cc = $(CC)
build/unit/%: host_flags = -fsanitize=address,undefined \
	-isystem $(shell tools/guest/cache source)/linux/tools/testing/selftests

$(foreach name,$(unit_names),$(eval $(call host_program,build/unit/$(name)_test,\
	selftests/unit/$(name)_test.c $(UNIT_SOURCES_$(name)),\
	$(UNIT_CFLAGS_$(name)),$(UNIT_LDLIBS_$(name)))))
