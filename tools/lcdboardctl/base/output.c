// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/magic.h>
#include <signal.h>
#include <sys/stat.h>
#include <sys/statfs.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "output.h"

#define MAX_LINKS 40
#define MAX_ATTRIBUTE_SIZE 4096

static char *dir_of(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? xasprintf("%.*s", (int)(slash - path) + 1, path) : xstrdup("./");
}

/* The rule of fs.protected_symlinks. The kernel cannot apply it to a link that we only read. */
static bool may_follow(const struct stat *link, const char *dir)
{
	const mode_t shared = S_ISVTX | S_IWOTH;
	struct stat st;

	return link->st_uid == geteuid() ||
	       (!stat(dir, &st) && ((st.st_mode & shared) != shared || st.st_uid == link->st_uid));
}

/* Moves *@path to the end of its links. Returns 1 if it stopped at one that is a descriptor. */
static int follow_links(char **path)
{
	for (int i = 0; i < MAX_LINKS; i++) {
		char *dir __autofree = dir_of(*path);
		char target[PATH_MAX] = "";
		struct statfs fs;
		struct stat st;

		if (lstat(*path, &st))
			return errno == ENOENT ? 0 : -errno;
		if (!S_ISLNK(st.st_mode))
			return 0;
		if (!statfs(dir, &fs) && fs.f_type == PROC_SUPER_MAGIC)
			return 1;
		if (!may_follow(&st, dir))
			return -EACCES;
		if (readlink(*path, target, sizeof(target) - 1) < 0)
			return -errno;
		free(*path);
		*path = xasprintf("%s%s", *target == '/' ? "" : dir, target);
	}
	return -ELOOP;
}

/* Our own descriptor is shared, not opened again, so that what follows comes after our text. */
static int open_descriptor(const char *link)
{
	struct stat named, own;
	int fd;

	if (parse_int(basename(link), &fd) && !stat(link, &named) && !fstat(fd, &own) &&
	    named.st_dev == own.st_dev && named.st_ino == own.st_ino)
		return fcntl(fd, F_DUPFD_CLOEXEC, 0);
	return open(link, O_WRONLY | O_APPEND | O_CLOEXEC | O_NOCTTY);
}

int output_open(struct output *output, const char *path)
{
	char *end __autofree = xstrdup(path), *dir __autofree = NULL;
	const int is_descriptor = streq(path, "-") ? 1 : follow_links(&end);
	struct stat st;

	*output = (struct output)OUTPUT_INIT;
	if (is_descriptor < 0)
		return is_descriptor;
	if (is_descriptor) {
		output->fd = streq(path, "-") ? fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0) :
						open_descriptor(end);
		return output->fd < 0 ? -errno : 0;
	}

	output->fd = open(end, O_WRONLY | O_NOFOLLOW | O_CLOEXEC | O_NOCTTY);
	if (output->fd < 0 ? errno != ENOENT || !*end : fstat(output->fd, &st))
		return -errno;
	if (output->fd >= 0 && !S_ISREG(st.st_mode))
		return 0;

	output->loses_owner = output->fd >= 0 && geteuid() && st.st_uid != geteuid();
	output->path = xstrdup(end);
	dir = dir_of(end);
	return faccessat(AT_FDCWD, dir, W_OK | X_OK, AT_EACCESS) ? -errno : 0;
}

static int write_all(int fd, const char *data, size_t size)
{
	for (size_t done = 0; done < size;) {
		const ssize_t written = write(fd, data + done, size - done);

		if (written < 0)
			return -errno;
		done += written;
	}
	/* Pipes and terminals cannot be synced. */
	return fsync(fd) && errno != EINVAL ? -errno : 0;
}

/* A user may not be able to set all of these, and FAT has none of them. */
static void copy_permissions(int from, int to)
{
	char names[MAX_ATTRIBUTE_SIZE], value[MAX_ATTRIBUTE_SIZE];
	const ssize_t size = flistxattr(from, names, sizeof(names));
	struct stat st;

	if (fstat(from, &st))
		return;
	if (fchown(to, st.st_uid, st.st_gid) && fchown(to, -1, st.st_gid))
		st.st_mode &= ~S_IRWXG | (st.st_mode & S_IRWXO) << 3;
	for (ssize_t at = 0; at < size; at += strlen(names + at) + 1) {
		const ssize_t len = fgetxattr(from, names + at, value, sizeof(value));

		if (len >= 0)
			fsetxattr(to, names + at, value, len, 0);
	}
	fchmod(to, st.st_mode & 0777);
}

/* A folder that we may write but not read cannot be synced by itself. */
static int sync_entry(const char *path)
{
	char *dir __autofree = dir_of(path);
	const int fd = open(dir, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	int err = 0;

	if (fd < 0) {
		sync();
		return 0;
	}
	if (fsync(fd) && errno != EINVAL)
		err = -errno;
	close(fd);
	return err;
}

/* A free name beside @path. A power cut may have left an earlier draft with our process ID. */
static char *draft_name(const char *path)
{
	char *dir __autofree = dir_of(path);

	for (int number = getpid();; number++) {
		char *draft = xasprintf("%s.lcdboardctl.%d", dir, number);
		struct stat st;

		if (lstat(draft, &st))
			return draft;
		free(draft);
	}
}

/* @err is that of making the draft. */
static int put_in_place(const char *draft, const char *path, int err)
{
	if (!err && !rename(draft, path))
		return sync_entry(path);
	err = err ?: -errno;
	unlink(draft);
	return err;
}

static int replace(const struct output *output, const void *data, size_t size)
{
	char *draft __autofree = draft_name(output->path);
	const int fd = open(draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
			    output->fd < 0 ? 0666 : 0600);
	int err;

	if (fd < 0)
		return -errno;
	if (output->fd >= 0)
		copy_permissions(output->fd, fd);
	err = write_all(fd, data, size);
	if (close(fd) && !err)
		err = -errno;
	return put_in_place(draft, output->path, err);
}

int output_write(const struct output *output, const void *data, size_t size)
{
	sigset_t all, before;
	int err;

	if (!output->path)
		return write_all(output->fd, data, size);

	/* Ctrl-C would leave the draft behind. */
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &before);
	err = replace(output, data, size);
	sigprocmask(SIG_SETMASK, &before, NULL);
	return err;
}

void output_close(struct output *output)
{
	if (output->fd >= 0)
		close(output->fd);
	free(output->path);
	*output = (struct output)OUTPUT_INIT;
}

int file_replace(const char *path, const void *data, size_t size)
{
	struct output output __autoclose_output = OUTPUT_INIT;

	return output_open(&output, path) ?: output_write(&output, data, size);
}

int file_link(const char *path, const char *target)
{
	char *draft __autofree = draft_name(path);

	return symlink(target, draft) ? -errno : put_in_place(draft, path, 0);
}

int file_remove(const char *path)
{
	if (unlink(path))
		return errno == ENOENT ? 0 : -errno;
	return sync_entry(path);
}

int dir_make(const char *path)
{
	if (mkdir(path, 0755))
		return errno == EEXIST ? 0 : -errno;
	return sync_entry(path);
}
