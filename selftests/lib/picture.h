/* SPDX-License-Identifier: GPL-2.0 */
/* What the tests of the display front end share. */
#ifndef LCDTEST_PICTURE_H
#define LCDTEST_PICTURE_H

#include "lcdtest.h"

/* The name of the device that a board's backlight is a child of; lasts until the next call. */
const char *backlight_parent(const char *board);
/* Write a device's name to the "bind" or "unbind" file of a driver's folder. */
int driver_write(const char *driver, const char *file, const char *device);
/* The folder of the driver that @device_path is bound to, and the device's name. */
bool driver_of(const char *device_path, char driver[VALUE_SIZE], char device[VALUE_SIZE]);

#endif /* LCDTEST_PICTURE_H */
