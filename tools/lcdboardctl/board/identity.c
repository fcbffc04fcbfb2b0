// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <sys/stat.h>

#include "identity.h"

/* The allocated value of the nearest of the tty's parents in sysfs that has @marker; or NULL. */
static char *parent_text(const struct port *port, const char *marker, const char *name)
{
	char *link __autofree = xasprintf(TTY_DIR "/%s", port->name);
	char *dir __autofree = realpath(link, NULL);

	while (dir && strrchr(dir, '/') && !file_exists(dir, marker))
		*strrchr(dir, '/') = '\0';
	return dir && *dir ? file_text(dir, name) : NULL;
}

bool port_is_usb(const struct port *port)
{
	char *vendor __autofree = parent_text(port, "idVendor", "idVendor");

	return vendor;
}

/* How udev ends the port's by-id name. Allocated; NULL if the adapter has no serial number. */
static char *id_suffix(const struct port *port)
{
	char *serial __autofree = parent_text(port, "idVendor", "serial");
	char *interface __autofree = parent_text(port, "bInterfaceNumber", "bInterfaceNumber");
	char *number __autofree = parent_text(port, "port_number", "port_number");

	if (!serial || !interface)
		return NULL;
	for (char *c = trim(serial); *c; c++)
		if (!isalnum((unsigned char)*c) && !strchr("#+-.:=@", *c))
			*c = '_';
	return xasprintf("_%s-if%s%s%s", trim(serial), interface, number ? "-port" : "", number ?: "");
}

char *identity_link(const struct port *port, const char *dir)
{
	struct names links __autofree_names = dir_list(dir);

	for (size_t i = 0; i < links.count; i++) {
		char *path = xasprintf("%s%s", dir, links.name[i]);

		if (port_is_at(port, path))
			return path;
		free(path);
	}
	return NULL;
}

struct names identity_candidates(const char *by_id, const char *socket)
{
	struct names ttys __autofree_names = dir_list(TTY_DIR);
	struct names candidates = {};
	struct port target;
	const bool has_link = !port_find(by_id, &target);
	char *target_suffix __autofree = has_link ? id_suffix(&target) : NULL;

	if (has_link)
		names_add(&candidates, xstrdup(target.name));
	for (size_t i = 0; i < ttys.count; i++) {
		char *suffix __autofree = NULL, *own_link __autofree = NULL;
		struct port port;

		if (port_find(ttys.name[i], &port) || port.device == target.device)
			continue;
		suffix = id_suffix(&port);
		if (!suffix || !ends_with(target_suffix ?: by_id, suffix))
			continue;
		/* Another maker's adapter has a link of its own. So has ours, if udev has renamed it. */
		own_link = identity_link(&port, BY_ID_DIR);
		if (!own_link || (!has_link && socket && port_is_at(&port, socket)))
			names_add(&candidates, xstrdup(port.name));
	}
	return candidates;
}

/* Adapters with one serial number, or none, share a by-id name. The last one plugged in takes it. */
static char *unique_id(const struct port *port)
{
	char *suffix __autofree = id_suffix(port);
	char *link __autofree = suffix ? identity_link(port, BY_ID_DIR) : NULL;
	struct names twins __autofree_names = link ? identity_candidates(link, NULL) :
						     (struct names){};

	return twins.count == 1 ? xstrdup(link) : NULL;
}

bool identity_is_alias(const char *path)
{
	/* These name an adapter or a socket, a device number, and an open file. */
	static const char *const others[] = { "/dev/serial/", "/dev/char/", "/dev/fd/", "/dev/std" };
	struct stat st;

	for (size_t i = 0; i < ARRAY_SIZE(others); i++)
		if (starts_with(path, others[i]))
			return false;
	return starts_with(path, "/dev/") && !lstat(path, &st) && S_ISLNK(st.st_mode);
}

char *identity_of(const struct port *port)
{
	char *link;

	if (port->device == NETWORK_DEVICE)
		return xstrdup(port->name);
	/* A pty has a new number each time, so only a link can name it. */
	if (port_is_pty(port) || identity_is_alias(port->path))
		return xstrdup(port->path);

	/* A user who names the socket means the socket, whichever adapter is in it. */
	link = starts_with(port->path, BY_PATH_DIR) ? NULL : unique_id(port);
	return link ?: identity_link(port, BY_PATH_DIR) ?: xasprintf("/dev/%s", port->name);
}
