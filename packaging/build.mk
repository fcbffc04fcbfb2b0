# SPDX-License-Identifier: GPL-2.0
#
# install, uninstall and deb. With DESTDIR, files are only copied: DKMS, udev and systemd are
# left alone.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBEXECDIR ?= $(PREFIX)/libexec
DATADIR ?= $(PREFIX)/share
# udev and systemd search only two prefixes.
system_dir := $(if $(filter /usr /usr/local,$(PREFIX:%/=%)),$(PREFIX)/lib,/etc)
UDEVRULESDIR ?= $(system_dir)/udev/rules.d
SYSTEMDUNITDIR ?= $(system_dir)/systemd/system
INITRAMFSDIR ?= $(if $(filter /usr,$(PREFIX:%/=%)),/usr/share,/etc)/initramfs-tools
MKINITCPIODIR ?= $(if $(filter /usr,$(PREFIX:%/=%)),/usr/lib,/etc)/initcpio
# dracut searches only this folder.
DRACUTDIR ?= /usr/lib/dracut/modules.d

package_version := $(file <VERSION)
deb_packages := build-essential debhelper libdrm-dev pkgconf
TEST_ALL_PACKAGES += $(deb_packages)
helper_dir := $(LIBEXECDIR)/lcdboard
# The Debian package's name, so that only the prefix differs between the two ways to install.
manual_dir := $(DATADIR)/doc/lcdboard-tools
dracut_dir := $(DRACUTDIR)/50lcdboard
dkms_dir := /usr/src/lcdboard-$(package_version)
# The source of this version, and that of the installed one, which its helper names.
dkms_dirs = $(foreach version,$(package_version) $(shell sed -n 's|^module=lcdboard/||p' \
	"$(DESTDIR)$(helper_dir)/module" 2>/dev/null),"$(DESTDIR)/usr/src/lcdboard-$(version)")

# Each entry is SOURCE:DESTINATION. Installing and uninstalling read the same lists.
into = $(foreach file,$(2),$(file):$(1)/$(notdir $(file)))
destinations_of = $(foreach entry,$(1),"$(DESTDIR)$(lastword $(subst :, ,$(entry)))")

# Not what an in-place build leaves beside them.
module_sources = dkms.conf VERSION Kbuild $(sort $(shell find drivers include -type f \
	! -name '.*' ! $(kbuild_products)))

manual = $(sort $(shell find Documentation -type f ! -name '.*' ! -name 'conf.*'))

module_files = $(foreach file,$(module_sources),$(file):$(dkms_dir)/$(file)) \
	$(call into,$(helper_dir),packaging/libexec/module) \
	packaging/kernel-hook:/etc/kernel/postinst.d/lcdboard \
	packaging/kernel-hook:/etc/kernel/header_postinst.d/lcdboard

tools_files = $(call into,$(BINDIR),build/bin/lcdboardctl build/bin/lcdboard-sim) \
	$(call into,$(helper_dir),$(addprefix packaging/libexec/,permissions services \
		step-backlights unblank)) \
	$(call into,$(DATADIR)/man/man1,$(wildcard tools/*/*.1)) \
	$(foreach file,$(manual),$(file):$(manual_dir)/$(file)) \
	tools/lcdboardctl/lcdboardctl.bash:$(DATADIR)/bash-completion/completions/lcdboardctl \
	$(call into,$(DATADIR)/lcdboard,packaging/keys.conf packaging/prometheus/alerts.yml \
		$(wildcard packaging/firmware/*)) \
	$(call into,$(DATADIR)/ddcutil,$(wildcard packaging/mccs/*)) \
	packaging/initramfs/hook:$(INITRAMFSDIR)/hooks/lcdboard \
	packaging/initramfs/init-top:$(INITRAMFSDIR)/scripts/init-top/lcdboard \
	$(call into,$(dracut_dir),$(wildcard packaging/initramfs/dracut/*)) \
	packaging/initramfs/mkinitcpio/install:$(MKINITCPIODIR)/install/lcdboard \
	packaging/initramfs/mkinitcpio/hook:$(MKINITCPIODIR)/hooks/lcdboard \
	$(call into,$(UDEVRULESDIR),$(wildcard packaging/udev/*)) \
	packaging/generator:$(SYSTEMDUNITDIR)-generators/lcdboard-generator \
	$(call into,$(SYSTEMDUNITDIR),$(wildcard packaging/systemd/*))
# The unit does nothing until an EDID is installed, so it is always enabled.
edid_link := $(SYSTEMDUNITDIR)/sysinit.target.wants/lcdboard-edid.service
enable_edid_unit = mkdir -p "$(DESTDIR)$(dir $(edid_link))" && \
	ln -sf ../$(notdir $(edid_link)) "$(DESTDIR)$(edid_link)"

copy_files = VERSION='$(package_version)' BINDIR='$(BINDIR)' LIBEXECDIR='$(helper_dir)' \
	DATADIR='$(DATADIR)' UNITDIR='$(SYSTEMDUNITDIR)' DESTDIR='$(DESTDIR)' packaging/copy-files
# Runs a command only when installing into this very system.
live = $(if $(DESTDIR),:,)

.PHONY: installables install install-check install-module install-tools install-units uninstall deb

installables: build/bin/lcdboardctl build/bin/lcdboard-sim

# In this order: nothing is copied unless the tools build, and saved ports need the module.
# What sudo builds goes to the checkout's owner, who could not rebuild or clean it otherwise.
install: install-check ## install the driver (DKMS) and the tools; PREFIX=, DESTDIR=
	@trap 'chown -fhR --from=0 --reference=. build || true' EXIT; $(MAKE) installables
	@if $(MAKE) install-module; then $(MAKE) install-tools; else $(MAKE) install-tools && \
		echo "lcdboard: the tools are installed, but a kernel lacks the module" >&2; exit 1; fi

# Before anything is built or copied, so that a refusal changes nothing.
install-check:
	@$(live) packaging/check-system

install-module: install-check
	@$(live) test ! -x $(helper_dir)/module || $(live) $(helper_dir)/module unregister
	@rm -rf $(dkms_dirs)
	@$(copy_files) $(module_files)
	@$(live) $(helper_dir)/module install

install-tools: install-check installables
	@$(copy_files) $(tools_files)
	@$(enable_edid_unit)
	@$(live) $(helper_dir)/services reload

# For an image with systemd, which gets lcdboardctl from that tool's own Makefile.
install-units:
	@$(copy_files) $(filter $(addprefix packaging/,generator:% keys.conf:% libexec/% systemd/% udev/%),\
		$(tools_files))
	@$(enable_edid_unit)

uninstall: ## undo "make install"; saved ports stay
	@$(live) packaging/check-system --uninstall
	@$(live) test ! -x $(helper_dir)/services || $(live) $(helper_dir)/services disable
	@$(live) test ! -x $(helper_dir)/module || $(live) $(helper_dir)/module remove
	@$(live) rm -f /var/lib/systemd/backlight/*backlight:lcdboard[0-9]*
	@rm -f $(call destinations_of,$(module_files) $(tools_files) $(edid_link))
	@rm -rf $(dkms_dirs) "$(DESTDIR)$(helper_dir)" "$(DESTDIR)$(DATADIR)/lcdboard" \
		"$(DESTDIR)$(manual_dir)" "$(DESTDIR)$(dracut_dir)"
	@$(live) test ! -d /run/systemd/system || $(live) systemctl daemon-reload

deb: ## build lcdboard-dkms and lcdboard-tools in build/deb
	@tools/guest/need -- $(deb_packages)
	@packaging/build-debs build/deb
