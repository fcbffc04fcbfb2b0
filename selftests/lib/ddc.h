/* SPDX-License-Identifier: GPL-2.0 */
/* A host's side of DDC/CI, over /dev/i2c-N. Failures are negative errno values. */
#ifndef LCDTEST_DDC_H
#define LCDTEST_DDC_H

#include <stddef.h>
#include <stdint.h>

#define DDC_ADDRESS	0x37
#define EDID_ADDRESS	0x50

#define DDC_GET		0x01
#define DDC_SET		0x03
#define DDC_FRAME_SIZE	40

/* The N of a board's i2c-N, or -ENODEV. */
int ddc_bus(const char *board);
/* A descriptor, for the functions below. */
int ddc_open(const char *board);

int i2c_write(int fd, uint16_t address, const uint8_t *bytes, size_t len);
int i2c_read(int fd, uint16_t address, uint8_t *bytes, size_t len);

/* Wrap a message in its frame, and return the frame's length. */
size_t ddc_frame(uint8_t frame[DDC_FRAME_SIZE], const uint8_t *message, size_t len);
int ddc_send(int fd, const uint8_t *message, size_t len);
/* The length of the reply's message, 0 for the null message, or -EBADMSG. */
int ddc_receive(int fd, uint8_t message[DDC_FRAME_SIZE]);

int ddc_set(int fd, uint8_t code, uint16_t value);
/* These return the value, or -EOPNOTSUPP if the display says so. The maximum may be NULL. */
int ddc_receive_value(int fd, uint8_t code, int *max);
int ddc_get(int fd, uint8_t code, int *max);
int ddc_capabilities(int fd, char *text, size_t size);

#endif /* LCDTEST_DDC_H */
