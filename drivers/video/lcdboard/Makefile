# SPDX-License-Identifier: GPL-2.0

# VERSION is beside this file in a kernel's tree, and at the top of lcdboard's own.
lcdboard_dir := $(dir $(lastword $(MAKEFILE_LIST)))
lcdboard_version := $(firstword $(wildcard $(addprefix $(lcdboard_dir),VERSION ../../../VERSION)))
CFLAGS_main.o := -DLCDBOARD_VERSION='"$(shell cat $(or $(lcdboard_version),$(error no VERSION)))"'

obj-$(CONFIG_LCDBOARD) += lcdboard.o

lcdboard-y := main.o
lcdboard-y += $(addprefix transport/,attach.o tty.o tty-line.o tty-latency.o tty-open.o)
lcdboard-y += $(addprefix device/,config.o device.o)
lcdboard-y += $(addprefix sysfs/,backlight.o board.o controls.o firmware.o health.o picture.o)
lcdboard-y += $(addprefix backlight/,device.o controls.o power.o work.o light.o level.o)
lcdboard-y += $(addprefix backlight/,range.o publish.o setting.o)
lcdboard-y += $(addprefix picture/,picture.o settings.o)
lcdboard-y += $(addprefix core/,port.o poll.o write-all.o write.o rules.o read.o request.o)
lcdboard-y += $(addprefix core/,store.o gap.o status.o link.o cache.o quirks.o turn.o exchange.o)
lcdboard-y += $(addprefix boards/,list.o table.o)
lcdboard-y += $(addprefix protocols/,value.o wire.o quirks.o)

lcdboard-$(CONFIG_LCDBOARD_MODEL_G19AL_02) += boards/g19al-02.o
lcdboard-$(CONFIG_LCDBOARD_MODEL_SGX_1920) += boards/sgx-1920.o
lcdboard-$(CONFIG_LCDBOARD_MODEL_GALAXY_4) += boards/galaxy-4.o
lcdboard-$(CONFIG_LCDBOARD_MODEL_PO_SERIES) += boards/po-series.o
lcdboard-$(CONFIG_LCDBOARD_MODEL_LG_SIGNAGE) += boards/lg.o
lcdboard-$(CONFIG_LCDBOARD_MODEL_LG_TV) += boards/lg.o
lcdboard-$(CONFIG_LCDBOARD_MODEL_DIGITAL_VIEW) += boards/digital-view.o
lcdboard-$(CONFIG_LCDBOARD_MODEL_NEC_MULTISYNC) += boards/nec.o
lcdboard-$(CONFIG_LCDBOARD_MODEL_SAMSUNG_MDC) += boards/samsung.o

lcdboard-$(CONFIG_LCDBOARD_PROTOCOL_SET_ID) += protocols/set-id.o hooks/set-id.o
lcdboard-$(CONFIG_LCDBOARD_PROTOCOL_OPCODE) += protocols/opcode.o \
	$(addprefix hooks/opcode/,hooks.o overlap.o per-source.o probe.o absence.o)
lcdboard-$(CONFIG_LCDBOARD_PROTOCOL_CHECKSUM) += protocols/checksum.o hooks/checksum.o
lcdboard-$(CONFIG_LCDBOARD_PROTOCOL_MDC) += protocols/mdc.o hooks/mdc.o
lcdboard-$(CONFIG_LCDBOARD_PROTOCOL_NEC) += protocols/nec.o hooks/nec.o

lcdboard-$(CONFIG_LCDBOARD_MODES) += sysfs/modes.o picture/panel.o picture/signal.o \
	$(addprefix modes/,edid.o mode-list.o verdict.o table.o panel.o standard.o timing.o)

lcdboard-$(CONFIG_LCDBOARD_DRM) += drm/connector.o \
	$(if $(CONFIG_DRM_KMS_HELPER),drm/bridge.o drm/socket.o)
lcdboard-$(CONFIG_LCDBOARD_DDC) += $(addprefix ddc/,adapter.o mailbox.o monitor.o frame.o)
lcdboard-$(CONFIG_LCDBOARD_DDC) += $(addprefix ddc/,vcp.o capabilities.o)
lcdboard-$(CONFIG_LCDBOARD_HWMON) += hwmon/hwmon.o
lcdboard-$(subst m,y,$(CONFIG_SERIAL_DEV_BUS)) += transport/serdev.o
lcdboard-$(CONFIG_DEBUG_FS) += core/debugfs.o

ccflags-y += -I$(src) -I$(obj)
# A guard is a declaration, and a kernel that has no guards of its own warns about its place.
ccflags-y += -Wno-declaration-after-statement

# Each section of compat/checks.c that compiles defines LCDBOARD_HAVE_<section>.
quiet_cmd_checks = CHECK   $@
      cmd_checks = for name in $$(sed -n 's/^.ifdef CHECK_//p' $<); do				\
			if $(CC) $(c_flags) -Werror -DCHECK_$$name -fsyntax-only $< 2>/dev/null;	\
			then printf '\043define LCDBOARD_HAVE_%s\n' $$name; fi;			\
		   done > $@

$(obj)/checked.h: $(src)/compat/checks.c $(objtree)/include/generated/autoconf.h FORCE
	$(call if_changed,checks)

$(addprefix $(obj)/,$(sort $(lcdboard-y))): $(obj)/checked.h
targets += checked.h
