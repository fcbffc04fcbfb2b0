/* SPDX-License-Identifier: GPL-2.0 */
/* The feature codes of MCCS 2.2 that the command tables use, and some of their values. */
#ifndef _LINUX_LCDBOARD_VCP_H
#define _LINUX_LCDBOARD_VCP_H

/*
 * Any user at the seat can reach these, so there is none here for a reset, for
 * calibration, or for the menu's keys, which lead to both.
 */
enum lcdboard_vcp_code {
	VCP_NEW_VALUE		= 0x02,
	VCP_CLOCK		= 0x0e,
	VCP_LUMINANCE		= 0x10,
	VCP_CONTRAST		= 0x12,
	VCP_COLOR_PRESET	= 0x14,
	VCP_RED_GAIN		= 0x16,
	VCP_GREEN_GAIN		= 0x18,
	VCP_BLUE_GAIN		= 0x1a,
	VCP_AUTO_SETUP		= 0x1e,
	VCP_H_POSITION		= 0x20,
	VCP_H_SIZE		= 0x22,
	VCP_V_POSITION		= 0x30,
	VCP_V_SIZE		= 0x32,
	VCP_PHASE		= 0x3e,
	VCP_ACTIVE_CONTROL	= 0x52,
	VCP_INPUT		= 0x60,
	VCP_VOLUME		= 0x62,
	VCP_LIGHT_SENSOR	= 0x66,
	VCP_RED_OFFSET		= 0x6c,
	VCP_GREEN_OFFSET	= 0x6e,
	VCP_BLUE_OFFSET		= 0x70,
	VCP_GAMMA		= 0x72,
	VCP_ZOOM		= 0x7c,
	/* A control with the first of these has the second too; see VCP_MIRRORS_H. */
	VCP_H_MIRROR		= 0x82,
	VCP_V_MIRROR		= 0x84,
	VCP_SCALING		= 0x86,
	VCP_SHARPNESS		= 0x87,
	VCP_SATURATION		= 0x8a,
	VCP_MUTE		= 0x8d,
	VCP_TREBLE		= 0x8f,
	VCP_HUE			= 0x90,
	VCP_BASS		= 0x91,
	VCP_BLACK_LEVEL		= 0x92,
	VCP_H_FREQUENCY		= 0xac,
	VCP_V_FREQUENCY		= 0xae,
	VCP_TECHNOLOGY		= 0xb6,
	VCP_USAGE_TIME		= 0xc0,
	VCP_FIRMWARE		= 0xc9,
	VCP_LANGUAGE		= 0xcc,
	VCP_POWER		= 0xd6,
	VCP_SCAN_MODE		= 0xda,
	VCP_PICTURE_MODE	= 0xdc,
	VCP_VERSION		= 0xdf,

	/* From here on, MCCS leaves the meaning to the manufacturer. */
	VCP_PIP_MODE		= 0xe0,
	VCP_PIP_SIZE		= 0xe1,
	VCP_PIP_SOURCE		= 0xe2,
	VCP_PIP_POSITION	= 0xe3,
	VCP_PIP_X		= 0xe4,
	VCP_PIP_Y		= 0xe5,
	VCP_PIP_SWAP		= 0xe6,
	VCP_PIP_MAIN		= 0xe7,
	VCP_PIP_BRIGHTNESS	= 0xe8,
	VCP_PIP_CONTRAST	= 0xe9,
	VCP_PIP_TRANSPARENCY	= 0xea,
	VCP_PIP_AUTO_OFF	= 0xeb,
	VCP_PIP_AUDIO		= 0xec,
	VCP_COLOR_SPACE		= 0xf0,
};

/* A value for a word that MCCS has none for, clear of all that it defines. */
#define VCP_OWN(number)		(0x80 + (number))

/* A gamma from 1.0 up, as an absolute adjustment of white. */
#define VCP_GAMMA_OF(tenths)	(((tenths) - 10) * 10 << 8)

enum lcdboard_vcp_value {
	VCP_NO_CHANGES		= 0x01,
	VCP_CHANGES		= 0x02,

	/* A board's temperature takes the nearest of these. */
	VCP_4000_K		= 0x03,
	VCP_5000_K		= 0x04,
	VCP_6500_K		= 0x05,
	VCP_7500_K		= 0x06,
	VCP_8200_K		= 0x07,
	VCP_9300_K		= 0x08,
	VCP_USER_COLOR		= 0x0b,

	/* MCCS gives this to no input, so it can only be read. */
	VCP_UNNAMED_INPUT	= 0x00,
	VCP_VGA			= 0x01,
	VCP_DVI			= 0x03,
	VCP_COMPOSITE		= 0x05,
	VCP_COMPOSITE2		= 0x06,
	VCP_SVIDEO		= 0x07,
	VCP_SVIDEO2		= 0x08,
	VCP_TUNER		= 0x09,
	VCP_COMPONENT		= 0x0c,
	VCP_COMPONENT2		= 0x0d,
	VCP_DISPLAYPORT		= 0x0f,
	VCP_DISPLAYPORT2	= 0x10,
	VCP_HDMI		= 0x11,
	VCP_HDMI2		= 0x12,
	VCP_HDMI3		= VCP_OWN(2),
	VCP_HDMI4		= VCP_OWN(3),
	VCP_OPS			= VCP_OWN(4),
	VCP_PLAYER		= VCP_OWN(5),
	VCP_USB_C		= VCP_OWN(6),
	VCP_HDBASET		= VCP_OWN(7),

	VCP_SENSOR_OFF		= 0x01,
	VCP_SENSOR_ON		= 0x02,

	/* Bits, in the words of the control that stands for both mirror codes. */
	VCP_MIRRORS_H		= 0x01,
	VCP_MIRRORS_V		= 0x02,

	VCP_UNSCALED		= 0x01,
	VCP_KEEP_ASPECT		= 0x02,
	VCP_STRETCH		= 0x08,

	VCP_MUTED		= 0x01,
	VCP_UNMUTED		= 0x02,
	/* The high byte of the same code. No board can blank its picture in this way. */
	VCP_UNBLANKED		= 0x0200,

	VCP_TFT_LCD		= 0x03,

	VCP_ENGLISH		= 0x02,
	VCP_FRENCH		= 0x03,
	VCP_GERMAN		= 0x04,
	VCP_SPANISH		= 0x0a,
	VCP_CHINESE		= 0x0d,

	VCP_ON			= 0x01,
	VCP_OFF			= 0x04,
	/* Can only be written, and then reads as VCP_OFF. */
	VCP_SWITCH_OFF		= 0x05,

	VCP_NORMAL_SCAN		= 0x00,
	VCP_UNDERSCAN		= 0x01,
	VCP_OVERSCAN		= 0x02,

	VCP_STANDARD_PICTURE	= 0x00,
	VCP_USER_PICTURE	= 0x04,

	VCP_MCCS_2_2		= 0x0202,

	VCP_IDLE		= 0x00,
	VCP_RUN			= 0x01,

	VCP_LAYOUT_OFF		= 0x00,
	VCP_LAYOUT_PIP		= 0x01,
	VCP_LAYOUT_POP		= 0x02,
	VCP_LAYOUT_PBP		= 0x03,
	VCP_LAYOUT_PBP_TALL	= 0x04,
};

#endif /* _LINUX_LCDBOARD_VCP_H */
