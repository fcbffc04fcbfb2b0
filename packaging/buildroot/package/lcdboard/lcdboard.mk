################################################################################
#
# lcdboard
#
################################################################################

# SPDX-License-Identifier: GPL-2.0

# The source is the checkout that holds this file.
LCDBOARD_SITE = $(BR2_EXTERNAL_LCDBOARD_PATH)/../..
LCDBOARD_SITE_METHOD = local
LCDBOARD_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = --exclude=/build
LCDBOARD_LICENSE = GPL-2.0
LCDBOARD_LICENSE_FILES = LICENSE

LCDBOARD_CHOSEN_MODELS = $(call qstrip,$(BR2_PACKAGE_LCDBOARD_MODELS))
LCDBOARD_MODULE_MAKE_OPTS = \
	$(if $(LCDBOARD_CHOSEN_MODELS),LCDBOARD_MODELS="$(LCDBOARD_CHOSEN_MODELS)") \
	LCDBOARD_WITHOUT="$(call qstrip,$(BR2_PACKAGE_LCDBOARD_WITHOUT))"

define LCDBOARD_LINUX_CONFIG_FIXUPS
	$(call KCONFIG_ENABLE_OPT,CONFIG_TTY)
	$(call KCONFIG_ENABLE_OPT,CONFIG_BACKLIGHT_CLASS_DEVICE)
endef

ifeq ($(BR2_PACKAGE_LCDBOARD_TOOL),y)
LCDBOARD_TOOL_MAKE_OPTS = $(TARGET_CONFIGURE_OPTS) O=$(@D)/build/bin PREFIX=/usr

ifeq ($(BR2_PACKAGE_LIBDRM),y)
LCDBOARD_DEPENDENCIES += host-pkgconf libdrm
LCDBOARD_TOOL_MAKE_OPTS += LIBDRM=1
else
LCDBOARD_TOOL_MAKE_OPTS += LIBDRM=0
endif

define LCDBOARD_BUILD_CMDS
	$(TARGET_MAKE_ENV) $(MAKE) -C $(@D)/tools/lcdboardctl $(LCDBOARD_TOOL_MAKE_OPTS)
endef

define LCDBOARD_INSTALL_TARGET_CMDS
	$(TARGET_MAKE_ENV) $(MAKE) -C $(@D)/tools/lcdboardctl $(LCDBOARD_TOOL_MAKE_OPTS) \
		DESTDIR=$(TARGET_DIR) install
endef

define LCDBOARD_INSTALL_INIT_SYSV
	$(INSTALL) -D -m 0755 $(@D)/packaging/init/lcdboard $(TARGET_DIR)/etc/init.d/S45lcdboard
endef

define LCDBOARD_INSTALL_INIT_SYSTEMD
	$(TARGET_MAKE_ENV) $(MAKE) -C $(@D) PREFIX=/usr DESTDIR=$(TARGET_DIR) install-units
endef
endif

$(eval $(kernel-module))
$(eval $(generic-package))
