# SPDX-License-Identifier: GPL-2.0
#
# libFuzzer targets. NAME_fuzz.c is built with fuzz_sources_NAME. fuzz-NAME runs it from
# the seeds in corpus/NAME/, and with the dictionary NAME.dict, where they exist.

fuzz_sources_protocols := $(PURE)
fuzz_sources_mdc := $(PURE)
fuzz_sources_nec := $(PURE)
fuzz_sources_values := $(PURE)
fuzz_sources_ddc := $(PURE_DDC)
fuzz_sources_modeline := $(PURE) \
	$(addprefix tools/lcdboardctl/,picture/modeline*.c base/text.c base/util.c)
fuzz_sources_settings := $(PURE) \
	$(addprefix tools/lcdboardctl/base/,address.c file.c keyfile.c text.c util.c value.c) \
	$(addprefix tools/lcdboardctl/board/,attachment.c chain.c models.c options.c)

FUZZ_SECONDS ?= 10
FUZZ_SEED ?= 1

fuzz_names := $(patsubst selftests/fuzz/%_fuzz.c,%,$(wildcard selftests/fuzz/*_fuzz.c))
FUZZERS := $(fuzz_names:%=fuzz-%)

build/fuzz/%: host_cc = clang
build/fuzz/%: host_flags = -fsanitize=fuzzer,address,undefined -Itools/lcdboardctl

$(eval $(call host_programs,fuzz,$(fuzz_names),fuzz))

# test-all runs a make for each fuzzer, and they must not write the same object at once.
fuzzers: $(fuzz_names:%=build/fuzz/%_fuzz)

# Each run starts from the seeds alone, so that FUZZ_SEED repeats it.
$(FUZZERS): fuzz-%: build/fuzz/%_fuzz
	@rm -rf build/fuzz/corpus/$* && mkdir -p build/fuzz/corpus/$*
	$< -seed=$(FUZZ_SEED) -max_total_time=$(FUZZ_SECONDS) -timeout=60 -verbosity=0 \
		-print_final_stats=1 -artifact_prefix=build/fuzz/$*- \
		$(addprefix -dict=,$(wildcard selftests/fuzz/$*.dict)) \
		build/fuzz/corpus/$* $(wildcard selftests/fuzz/corpus/$*)

.PHONY: fuzzers $(FUZZERS)
