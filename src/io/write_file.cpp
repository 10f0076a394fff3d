#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "haulplan/io.hpp"

namespace haulplan {
namespace {

namespace fs = std::filesystem;

/// An open file that throws, in the name of the file that the user asked for, when a call on it fails.
class Output {
public:
    Output(int descriptor, const fs::path& name) : descriptor_(descriptor), name_(name) {
        require(descriptor >= 0);
    }
    ~Output() { ::close(descriptor_); }
    Output(const Output&) = delete;
    Output& operator=(const Output&) = delete;
    Output(Output&&) = delete;
    Output& operator=(Output&&) = delete;

    void require(bool succeeded) const {
        if (succeeded) return;
        const int cause = errno;
        throw std::system_error(cause, std::generic_category(), name_.string() + ": cannot be written");
    }

    void write(std::string_view content) const {
        while (!content.empty()) {
            const ssize_t written = ::write(descriptor_, content.data(), content.size());
            require(written >= 0 || errno == EINTR);
            if (written > 0) content.remove_prefix(static_cast<std::size_t>(written));
        }
    }

    [[nodiscard]] int descriptor() const { return descriptor_; }

private:
    int descriptor_;
    const fs::path& name_;
};

/// A new file beside the target, since a rename is atomic only within one file system.
int create_beside(const fs::path& target, fs::path& created) {
    for (int attempt = 0;; ++attempt) {
        created = target.parent_path() / fmt::format(".haulplan-{}-{}.tmp", ::getpid(), attempt);
        const int descriptor = ::open(created.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0 || errno != EEXIST) return descriptor;
    }
}

}  // namespace

void write_file(const fs::path& file, std::string_view content) {
    struct stat old {};
    const bool exists = ::stat(file.c_str(), &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {  // A device or a pipe must not be replaced.
        return Output(::open(file.c_str(), O_WRONLY | O_CLOEXEC), file).write(content);
    }

    const fs::path target = exists ? fs::canonical(file) : file;  // A symbolic link stays one.
    fs::path temporary;
    const Output output(create_beside(target, temporary), file);
    try {
        if (exists) ::fchmod(output.descriptor(), old.st_mode & 0777U);  // Some file systems have no modes.
        output.write(content);
        output.require(::fsync(output.descriptor()) == 0);
        output.require(::rename(temporary.c_str(), target.c_str()) == 0);
    } catch (...) {
        ::unlink(temporary.c_str());
        throw;
    }
}

}  // namespace haulplan
