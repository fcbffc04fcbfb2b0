# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_LCDBOARD) += lcdboard.o

lcdboard-y := main.o port.o board.o link.o call.o ask.o cache.o control.o poll.o
lcdboard-y += sysfs.o sysfs-controls.o backlight.o backlight-sync.o attach.o tty.o
lcdboard-y += protocols/value.o protocols/wire.o
lcdboard-y += protocols/set-id.o protocols/opcode.o protocols/checksum.o
lcdboard-y += boards/models.o boards/g19al-02.o boards/sgx-1920.o boards/galaxy-4.o
lcdboard-y += boards/po-series.o
lcdboard-y += display.o display-signal.o display-sysfs.o
lcdboard-y += display/timing.o display/standard.o display/mode-tables.o display/verdict.o
lcdboard-y += display/mode-list.o display/panel.o display/edid.o

# The subst also takes a subsystem that is a module when the driver is built in.
lcdboard-$(subst m,y,$(CONFIG_SERIAL_DEV_BUS)) += serdev.o
lcdboard-$(subst m,y,$(CONFIG_DRM)) += connector.o
lcdboard-$(subst m,y,$(CONFIG_DRM_KMS_HELPER)) += bridge.o
lcdboard-$(subst m,y,$(CONFIG_I2C)) += ddc/adapter.o ddc/mailbox.o ddc/monitor.o ddc/frame.o
lcdboard-$(subst m,y,$(CONFIG_I2C)) += ddc/vcp.o ddc/capabilities.o
lcdboard-$(CONFIG_DEBUG_FS) += debugfs.o

ccflags-y += -I$(src) -I$(obj)

# Each section of probes.c that compiles defines LCDBOARD_HAVE_<section> for compat.h.
quiet_cmd_probe = PROBE   $@
      cmd_probe = for name in $$(sed -n 's/^.ifdef PROBE_//p' $<); do				\
			if $(CC) $(c_flags) -Werror -DPROBE_$$name -fsyntax-only $< 2>/dev/null;	\
			then printf '\043define LCDBOARD_HAVE_%s\n' $$name; fi;			\
		  done > $@

$(obj)/probed.h: $(src)/probes.c $(objtree)/include/generated/autoconf.h FORCE
	$(call if_changed,probe)

$(addprefix $(obj)/,$(lcdboard-y)): $(obj)/probed.h
targets += probed.h
