# SPDX-License-Identifier: GPL-2.0
#
# Out of tree, the kernel's configuration lacks the symbols of our Kconfig. They are set here, from
#   LCDBOARD_MODELS	the models to build, by default all
#   LCDBOARD_WITHOUT	the front ends to leave out, by default those that the kernel cannot have

lcdboard_kconfig := $(src)/drivers/video/lcdboard/Kconfig
lcdboard_models := $(shell sed -n 's/^config LCDBOARD_MODEL_//p' $(lcdboard_kconfig) | tr A-Z_ a-z-)
lcdboard_front_ends := drm ddc hwmon

LCDBOARD_MODELS ?= $(lcdboard_models)

# lcdboard_check(VARIABLE, WORDS): stop if the variable has any other word.
lcdboard_check = $(foreach word,$(filter-out $(2),$($(1))), \
	$(error $(1) has "$(word)", which is not one of: $(2)))

$(call lcdboard_check,LCDBOARD_MODELS,$(lcdboard_models))
$(call lcdboard_check,LCDBOARD_WITHOUT,$(lcdboard_front_ends))
ifeq ($(strip $(LCDBOARD_MODELS)),)
$(error LCDBOARD_MODELS is empty; name at least one of: $(lcdboard_models))
endif

lcdboard_possible := $(if $(CONFIG_DRM),drm) $(if $(CONFIG_I2C),ddc) $(if $(CONFIG_HWMON),hwmon)
lcdboard_chosen := $(addprefix model-,$(LCDBOARD_MODELS)) \
	$(filter-out $(LCDBOARD_WITHOUT),$(lcdboard_possible))

# lcdboard_selected(SYMBOL): the symbols that its entry in Kconfig selects.
lcdboard_selected = $(shell sed -n '/^config $(1)$$/,/^$$/s/^\tselect //p' $(lcdboard_kconfig))

lcdboard_symbols := $(addprefix LCDBOARD_,$(shell echo $(lcdboard_chosen) | tr a-z- A-Z_))
lcdboard_symbols += $(foreach symbol,$(lcdboard_symbols),$(call lcdboard_selected,$(symbol)))

export CONFIG_LCDBOARD := m
$(foreach symbol,$(lcdboard_symbols),$(eval export CONFIG_$(symbol) := y))
subdir-ccflags-y := -I$(src)/include $(patsubst %,-DCONFIG_%=1,$(sort $(lcdboard_symbols)))

# Whoever leaves a front end out wants a small module. In a tree, CC_OPTIMIZE_FOR_SIZE does this.
subdir-ccflags-y += $(if $(strip $(LCDBOARD_WITHOUT)),-Os)

obj-m += drivers/video/lcdboard/
