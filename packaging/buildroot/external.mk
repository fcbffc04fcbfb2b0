# SPDX-License-Identifier: GPL-2.0

include $(BR2_EXTERNAL_LCDBOARD_PATH)/package/lcdboard/lcdboard.mk
