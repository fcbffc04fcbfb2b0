# SPDX-License-Identifier: GPL-2.0
#
# What an embedded build needs. embedded-6.1 builds all that "tools/guest/run --embedded" boots.

embedded_checks := check-choices check-in-tree check-entry-points
TEST_ALL += $(embedded_checks) check-busybox

embedded-6.1: tools-amd64 build/bin/lcdboard-sim
	@tools/guest/kmake 6.1+smallest LCDBOARD_MODELS=lg-tv LCDBOARD_WITHOUT='drm ddc hwmon'
	@$(MAKE) -s -C tools/lcdboardctl O=$(abspath build/embedded) CC=musl-gcc LIBDRM=0 \
		CFLAGS='-Os -Werror' LDFLAGS='-static -s'

$(embedded_checks): check-%:
	@selftests/embedded/$*.sh

check-busybox:
	@tools/guest/run --embedded --no-load --board lg-tv --log build/logs/busybox.kernel.log \
		--copy packaging/init/lcdboard \
		$(addprefix --copy selftests/embedded/,busybox.sh ktap.sh) busybox.sh

.PHONY: embedded-6.1 $(embedded_checks) check-busybox
