#include "io/write/staged_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <functional>
#include <system_error>

#include "haulplan/io.hpp"

namespace haulplan {
namespace io {
namespace {

/// A new name beside the target, since a rename is atomic only within one file system. Empty if `create`
/// fails.
std::filesystem::path created_beside(const std::filesystem::path& target,
                                     const std::function<bool(const char*)>& create) {
    for (int attempt = 0;; ++attempt) {
        std::filesystem::path name =
            target.parent_path() / fmt::format(".haulplan-{}-{}.tmp", ::getpid(), attempt);
        if (create(name.c_str())) return name;
        if (errno != EEXIST) return {};
    }
}

}  // namespace

bool is_read_only(const std::filesystem::path& file) {
    struct stat status {};
    return ::stat(file.c_str(), &status) == 0 && S_ISREG(status.st_mode) &&
           ((status.st_mode & 0222U) == 0 || (::access(file.c_str(), W_OK) != 0 && errno == EACCES));
}

bool is_among(const std::filesystem::path& file, const std::vector<std::filesystem::path>& files) {
    std::error_code error;
    return std::filesystem::is_regular_file(file, error) &&
           std::ranges::any_of(files, [&](const std::filesystem::path& other) {
               return std::filesystem::equivalent(file, other, error);
           });
}

// It delegates, so that the destructor cleans up after a throw.
StagedFile::StagedFile(const std::filesystem::path& file, std::string_view content) : StagedFile(file) {
    struct stat old {};
    const bool exists = ::stat(file.c_str(), &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {
        descriptor_ = ::open(file.c_str(), O_WRONLY | O_CLOEXEC);
        require(descriptor_ >= 0);
        write(content);
        return;
    }
    // A rename asks only the folder for leave.
    if (is_read_only(file))
        throw std::system_error(EACCES, std::generic_category(), file_.string() + ": cannot be written");
    target_ = exists ? std::filesystem::canonical(file) : std::filesystem::absolute(file);
    open_beside_target();
    if (exists) ::fchmod(descriptor_, old.st_mode & 0777U);  // Some file systems have no modes.
    write(content);
    require(::fsync(descriptor_) == 0);
}

StagedFile::~StagedFile() {
    if (descriptor_ >= 0) ::close(descriptor_);
    if (!temporary_.empty()) ::unlink(temporary_.c_str());
}

void StagedFile::require(bool succeeded) const {
    if (succeeded) return;
    const int cause = errno;
    throw std::system_error(cause, std::generic_category(), file_.string() + ": cannot be written");
}

void StagedFile::open_beside_target() {
#ifdef O_TMPFILE
    // A file with no name goes with the process, even if that is killed.
    if (::access("/proc/self/fd", X_OK) == 0)
        descriptor_ = ::open(target_.parent_path().c_str(), O_WRONLY | O_TMPFILE | O_CLOEXEC, 0666);
    if (descriptor_ >= 0) return;
#endif
    temporary_ = created_beside(target_, [&](const char* name) {
        descriptor_ = ::open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        return descriptor_ >= 0;
    });
    require(descriptor_ >= 0);
}

void StagedFile::write(std::string_view content) const {
    while (!content.empty()) {
        const ssize_t written = ::write(descriptor_, content.data(), content.size());
        require(written >= 0 || errno == EINTR);
        if (written > 0) content.remove_prefix(static_cast<std::size_t>(written));
    }
}

void StagedFile::commit() {
    if (target_.empty()) return;
    if (temporary_.empty()) {
        const std::string own = fmt::format("/proc/self/fd/{}", descriptor_);
        temporary_ = created_beside(target_, [&](const char* name) {
            return ::linkat(AT_FDCWD, own.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
        });
    }
    require(!temporary_.empty() && ::rename(temporary_.c_str(), target_.c_str()) == 0);
    temporary_.clear();
}

}  // namespace io

void write_file(const std::filesystem::path& file, std::string_view content) {
    io::StagedFile(file, content).commit();
}

}  // namespace haulplan
