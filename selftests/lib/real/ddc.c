// SPDX-License-Identifier: GPL-2.0
/* Written from the standard, with none of the driver's code. */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>

#include "ddc.h"
#include "lcdtest.h"

int ddc_bus(const char *board)
{
	char pattern[128];
	int bus = -ENODEV;
	glob_t found;

	snprintf(pattern, sizeof(pattern), BOARD_CLASS "/%s/i2c-*", board);
	if (!glob(pattern, 0, NULL, &found))
		bus = atoi(strrchr(found.gl_pathv[0], '-') + 1);
	globfree(&found);

	return bus;
}

int ddc_open(const char *board)
{
	const int bus = ddc_bus(board);
	char path[32];
	int fd;

	if (bus < 0)
		return bus;

	snprintf(path, sizeof(path), "/dev/i2c-%d", bus);
	fd = open(path, O_RDWR | O_CLOEXEC);

	return fd < 0 ? -errno : fd;
}

static int transfer(int fd, struct i2c_msg msg)
{
	struct i2c_rdwr_ioctl_data data = { .msgs = &msg, .nmsgs = 1 };

	return ioctl(fd, I2C_RDWR, &data) < 0 ? -errno : 0;
}

int i2c_write(int fd, uint16_t address, const uint8_t *bytes, size_t len)
{
	return transfer(fd, (struct i2c_msg){ address, 0, len, (uint8_t *)bytes });
}

int i2c_read(int fd, uint16_t address, uint8_t *bytes, size_t len)
{
	return transfer(fd, (struct i2c_msg){ address, I2C_M_RD, len, bytes });
}

static uint8_t checksum(uint8_t first, const uint8_t *bytes, size_t len)
{
	return len ? checksum(first ^ *bytes, bytes + 1, len - 1) : first;
}

size_t ddc_frame(uint8_t frame[DDC_FRAME_SIZE], const uint8_t *message, size_t len)
{
	frame[0] = 0x51;
	frame[1] = 0x80 | len;
	memcpy(frame + 2, message, len);
	frame[len + 2] = checksum(0x6e, frame, len + 2);

	return len + 3;
}

int ddc_send(int fd, const uint8_t *message, size_t len)
{
	uint8_t frame[DDC_FRAME_SIZE];

	return i2c_write(fd, DDC_ADDRESS, frame, ddc_frame(frame, message, len));
}

int ddc_receive(int fd, uint8_t message[DDC_FRAME_SIZE])
{
	uint8_t frame[DDC_FRAME_SIZE] = { };
	const int ret = i2c_read(fd, DDC_ADDRESS, frame, sizeof(frame));
	const size_t len = frame[1] & 0x7f;

	if (ret)
		return ret;
	if (frame[0] != 0x6e || len + 3 > sizeof(frame) || checksum(0x50, frame, len + 3))
		return -EBADMSG;
	memcpy(message, frame + 2, len);

	return len;
}

int ddc_set(int fd, uint8_t code, uint16_t value)
{
	return ddc_send(fd, (const uint8_t[]){ DDC_SET, code, value >> 8, value & 0xff }, 4);
}

int ddc_receive_value(int fd, uint8_t code, int *max)
{
	uint8_t message[DDC_FRAME_SIZE];
	const int len = ddc_receive(fd, message);

	if (len < 0)
		return len;
	if (len != 8 || message[0] != 0x02 || message[1] > 1 || message[2] != code)
		return -EBADMSG;
	if (message[1])
		return -EOPNOTSUPP;
	if (max)
		*max = message[4] << 8 | message[5];

	return message[6] << 8 | message[7];
}

int ddc_get(int fd, uint8_t code, int *max)
{
	return ddc_send(fd, (const uint8_t[]){ DDC_GET, code }, 2) ?:
	       ddc_receive_value(fd, code, max);
}

int ddc_capabilities(int fd, char *text, size_t size)
{
	for (size_t at = 0; at + DDC_FRAME_SIZE < size;) {
		uint8_t message[DDC_FRAME_SIZE];
		const int len = ddc_send(fd, (const uint8_t[]){ 0xf3, at >> 8, at & 0xff }, 3) ?:
				ddc_receive(fd, message);

		if (len < 0)
			return len;
		if (len < 3 || message[0] != 0xe3 || (size_t)(message[1] << 8 | message[2]) != at)
			return -EBADMSG;

		memcpy(text + at, message + 3, len - 3);
		at += len - 3;
		text[at] = '\0';
		if (len == 3)
			return 0;
	}

	return -EMSGSIZE;
}
