# SPDX-License-Identifier: GPL-2.0
#
# Host unit tests. NAME_test.c is built with the sanitizers, and with unit_sources_NAME.
# ../scripts/NAME_test.sh and NAME_test.py run as they are, from the top folder.

unit_sources_protocols := $(PURE)
unit_sources_quirks := $(PURE)
unit_sources_tables := $(PURE)
unit_sources_values := $(PURE)
unit_sources_ddc := $(PURE_DDC)
unit_sources_ddc_tables := $(PURE_DDC)

unit_sources_edid := $(PURE)
unit_sources_modeline := $(PURE) $(addprefix tools/lcdboardctl/,picture/modeline*.c base/util.c)
unit_sources_modes := $(PURE)
unit_sources_panel := $(PURE)

unit_sources_lcdboardctl_address := $(addprefix tools/lcdboardctl/base/,address.c util.c)
unit_sources_lcdboardctl_files := \
	$(addprefix tools/lcdboardctl/base/,file.c keyfile.c text.c util.c value.c)

lcdboardctl_protocols := $(PURE) selftests/unit/no_serial.c \
	$(addprefix tools/lcdboardctl/base/,address.c bytes.c file.c keyfile.c text.c util.c value.c) \
	$(addprefix tools/lcdboardctl/board/,attachment.c models.c options.c) \
	$(addprefix tools/lcdboardctl/detect/,probe.c protocol*.c survey.c)
unit_sources_lcdboardctl_probe := $(lcdboardctl_protocols)
unit_sources_lcdboardctl_top := tools/lcdboardctl/detect/top-search.c

unit_sources_simulator_boards := $(wildcard tools/lcdboard-sim/*/*.c)
unit_sources_lcdboardctl_survey := $(lcdboardctl_protocols) $(unit_sources_simulator_boards)
unit_sources_simulator_line := $(unit_sources_simulator_boards)

unit_names := $(patsubst selftests/unit/%_test.c,%,$(wildcard selftests/unit/*_test.c))
UNIT_TESTS += $(unit_names:%=build/unit/%_test) \
	$(wildcard selftests/scripts/*_test.sh selftests/scripts/*_test.py)

build/unit/%: host_cc = $(CC)
build/unit/%: host_flags = -fsanitize=address,undefined -Itools/lcdboardctl \
	-isystem $(shell tools/guest/cache source)/linux/tools/testing/selftests

$(eval $(call host_programs,unit,$(unit_names),test))
