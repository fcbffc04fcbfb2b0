// SPDX-License-Identifier: GPL-2.0
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "picture.h"

const char *backlight_parent(const char *board)
{
	static char parent[PATH_MAX];
	char path[PATH_MAX];

	snprintf(path, sizeof(path), BACKLIGHT_CLASS "/%s/..", board);

	return realpath(path, parent) ? strrchr(parent, '/') + 1 : "<missing>";
}

int driver_write(const char *driver, const char *file, const char *device)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", driver, file);

	return file_write(path, "%s", device);
}

bool driver_of(const char *device_path, char driver[VALUE_SIZE], char device[VALUE_SIZE])
{
	return !shell(driver, VALUE_SIZE, "cd -P %s/driver && pwd -P", device_path) &&
	       !shell(device, VALUE_SIZE, "cd -P %s && basename \"$(pwd -P)\"", device_path);
}
