// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/message.h"
#include "base/output.h"
#include "base/process.h"
#include "initramfs.h"
#include "override.h"

#define LIST_DIR "/sys/module/drm/parameters"
#define LIST_FILE "edid_firmware"
#define NO_LIST "this kernel cannot override an EDID; it needs CONFIG_DRM_LOAD_EDID_FIRMWARE"
/* How long a compositor gets to probe a connector. */
#define PROBE_LIMIT_MS 3000
#define PROBE_CHECK_MS 50

static bool same_edid(const struct edid *a, const struct edid *b)
{
	return a->size == b->size && !memcmp(a->data, b->data, a->size);
}

static struct edid read_edid(const char *dir, const char *name)
{
	char *data __autofree = NULL;
	struct edid edid = {};
	size_t size;

	if (!file_read(dir, name, &data, &size) && size <= sizeof(edid.data)) {
		memcpy(edid.data, data, size);
		edid.size = size;
	}
	return edid;
}

struct override *overrides_get(struct overrides *overrides, const char *connector)
{
	struct override added = {};

	for_each_override(entry, overrides)
		if (streq(entry->connector, connector))
			return entry;
	snprintf(added.connector, sizeof(added.connector), "%s", connector);
	overrides->entry = xgrow(overrides->entry, overrides->count, sizeof(added));
	overrides->entry[overrides->count] = added;
	return &overrides->entry[overrides->count++];
}

/* The lock lasts until the program ends. Only root gets it, and only root changes anything. */
static void lock(void)
{
	static int fd = -1;

	if (fd < 0)
		fd = open(LIST_DIR "/" LIST_FILE, O_WRONLY | O_CLOEXEC);
	if (fd >= 0)
		flock(fd, LOCK_EX);
}

struct overrides overrides_load(void)
{
	struct names files __autofree_names = {};
	struct overrides overrides = {};

	lock();
	files = dir_list(OVERRIDE_DIR);
	for (size_t i = 0; i < files.count; i++) {
		const struct edid edid = read_edid(OVERRIDE_DIR, files.name[i]);
		char *name = files.name[i], *end = name;
		struct override *entry;

		/* The name goes into the kernel's list, where a comma or a colon has a meaning. */
		while (isalnum((unsigned char)*end) || *end == '-')
			end++;
		if (!edid.size || !streq(end, ".bin") || end - name >= CONNECTOR_NAME_SIZE)
			continue;
		*end = '\0';
		entry = overrides_get(&overrides, name);
		entry->installed = edid;
		entry->wanted = edid;
	}
	return overrides;
}

void overrides_free(struct overrides *overrides)
{
	free(overrides->entry);
	*overrides = (struct overrides){};
}

char *override_path(const struct override *override)
{
	return xasprintf(OVERRIDE_DIR "/%s.bin", override->connector);
}

bool override_changes(const struct override *override)
{
	return !same_edid(&override->installed, &override->wanted);
}

bool override_is_on(const struct override *override, const char *connector)
{
	return !strcasecmp(override->connector, connector_short_name(connector));
}

bool override_is_of_board(const struct override *override, int number)
{
	char *serial __autofree = xasprintf("lcdboard%d\n", number);

	return memmem(override->installed.data, override->installed.size, serial, strlen(serial));
}

bool override_is_in_use(const struct override *override)
{
	struct connector connector;
	struct edid read;

	if (!connector_find(override->connector, &connector))
		return false;
	read = read_edid(connector.dir, "edid");
	return same_edid(&read, &override->wanted);
}

static void remove_empty_dirs(void)
{
	if (!rmdir(OVERRIDE_DIR))
		rmdir(FIRMWARE_DIR "/edid");
}

static char *write_file(const struct override *override)
{
	static const char *const dirs[] = { FIRMWARE_DIR, FIRMWARE_DIR "/edid", OVERRIDE_DIR };
	char *path __autofree = override_path(override);
	int err = 0;

	umask(022);
	if (override->wanted.size) {
		for (size_t i = 0; i < ARRAY_SIZE(dirs) && !err; i++)
			err = dir_make(dirs[i]);
		err = err ?: file_replace(path, override->wanted.data, override->wanted.size);
	} else {
		err = file_remove(path);
		remove_empty_dirs();
	}
	return err ? xasprintf("cannot change %s: %s", path, strerror(-err)) : NULL;
}

/*
 * The kernel takes the first entry whose name is the start of the connector's: "DP-1:" also
 * serves DP-10. So ours goes just before the first that would serve its connector.
 */
static void insert_entry(char **list, const char *connector)
{
	char *old __autofree = *list;
	const char *at = old;

	for (; *at; at = strchr(at, ',') + 1) {
		const size_t len = strcspn(at, ":,");

		if (at[len] == ':' && !strncmp(at, connector, len))
			break;
	}
	*list = xasprintf("%.*s%s:" OVERRIDE_FOLDER "/%s.bin,%s", (int)(at - old), old, connector,
			  connector, at);
}

/* The kernel's list, with our entries in it replaced by those that are wanted. Allocated. */
static char *make_list(const char *old, const struct overrides *overrides)
{
	char *copy __autofree = xstrdup(old);
	char *list = xstrdup(""), *rest = copy;
	const char *entry;

	/* Until the end, a comma follows each entry. */
	while ((entry = strsep(&rest, ",")))
		if (*entry && !strstr(entry, ":" OVERRIDE_FOLDER "/"))
			xappend(&list, "%s,", entry);
	for_each_override(override, overrides)
		if (override->wanted.size)
			insert_entry(&list, override->connector);
	if (*list)
		list[strlen(list) - 1] = '\0';
	return list;
}

static char *write_list(const struct overrides *overrides, bool *changed)
{
	char *old __autofree = file_text(LIST_DIR, LIST_FILE);
	char *list __autofree = NULL;
	int err;

	if (!old) {
		for_each_override(override, overrides)
			if (override->wanted.size && override_changes(override))
				return xstrdup(NO_LIST);
		return NULL;
	}

	list = make_list(trim(old), overrides);
	*changed = !streq(list, old);
	/* A line feed would become part of the value, and an empty write would not arrive. */
	err = *changed ? file_write(LIST_DIR, LIST_FILE, list, max(strlen(list), 1)) : 0;
	return err ? xasprintf("cannot write " LIST_DIR "/" LIST_FILE ": %s", strerror(-err)) : NULL;
}

static bool has_modes(const struct connector *connector)
{
	char *modes __autofree = file_text(connector->dir, "modes");

	return modes && *modes;
}

/* Has the connector read its EDID. With @verify, that must leave it a mode. */
static char *refresh(const struct override *override, bool verify)
{
	const long long deadline = now_ms() + PROBE_LIMIT_MS;
	struct connector connector;
	bool probed;

	if (!connector_find(override->connector, &connector))
		return NULL;
	probed = connector_probe(&connector);
	connector_announce(&connector);
	if (!verify || !file_holds(connector.dir, "status", "connected"))
		return NULL;

	while (!probed && !override_is_in_use(override) && now_ms() < deadline)
		usleep(PROBE_CHECK_MS * 1000);
	if (has_modes(&connector) || (!probed && !override_is_in_use(override)))
		return NULL;
	return xasprintf("%s can drive no mode of this EDID; check --input and --panel",
			 connector.name);
}

static char *put_in_force(const struct overrides *overrides, bool verify)
{
	bool list_changed = false;
	char *problem = NULL;

	for_each_override(override, overrides)
		if (!problem && override_changes(override))
			problem = write_file(override);
	problem = problem ?: write_list(overrides, &list_changed);

	for_each_override(override, overrides)
		if (!problem && (list_changed || override_changes(override)))
			problem = refresh(override, verify && override->wanted.size &&
						    override_changes(override));
	return problem;
}

/* Adds to *@problem what went wrong on the way back. */
static void undo(const struct overrides *overrides, bool initramfs, char **problem)
{
	struct overrides back __autofree_overrides = overrides_load();
	char *second __autofree = NULL;

	for_each_override(override, overrides)
		overrides_get(&back, override->connector)->wanted = override->installed;
	second = put_in_force(&back, false);
	remove_empty_dirs();
	/* It may have done some of the kernels before it failed. */
	if (initramfs)
		free(initramfs_update());

	if (second)
		xappend(problem, "\nThe way back failed too: %s", second);
	else
		xappend(problem, "\nThe installed EDIDs are as they were.");
}

char *overrides_commit(const struct overrides *overrides)
{
	bool changes = false, initramfs;
	char *problem;

	for_each_override(override, overrides)
		changes |= override_changes(override);
	if (changes && geteuid())
		return xstrdup("permission denied; only root may, so use sudo");

	process_catch_signals();
	problem = put_in_force(overrides, true);
	if (!problem && process_is_interrupted())
		problem = xstrdup("interrupted");
	initramfs = changes && !problem;
	if (initramfs)
		problem = initramfs_update();
	if (problem && initramfs && overrides->force) {
		note("%s. Until it has worked, a boot may bring the EDID back", problem);
		free(problem);
		return NULL;
	}
	if (problem)
		undo(overrides, initramfs, &problem);
	return problem;
}

char *overrides_announce(const struct overrides *overrides)
{
	/* The list must be there before the GPU's driver, which would load drm only with itself. */
	if (overrides->count && !file_exists(LIST_DIR, LIST_FILE)) {
		process_run((char *[]){ "modprobe", "-q", "drm", NULL });
		if (!file_exists(LIST_DIR, LIST_FILE))
			return xstrdup(NO_LIST);
	}
	return put_in_force(overrides, false);
}
