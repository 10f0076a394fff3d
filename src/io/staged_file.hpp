#pragma once

#include <filesystem>
#include <string_view>

namespace haulplan::io {

/// New content for a file, on the disk but not yet in its place. Without `commit`, nothing is left of it.
/// Both steps throw std::system_error on failure.
class StagedFile {
public:
    /// A device or a pipe cannot be replaced, and is written to at once.
    StagedFile(const std::filesystem::path& file, std::string_view content);
    ~StagedFile();
    StagedFile(const StagedFile&) = delete;
    StagedFile& operator=(const StagedFile&) = delete;
    StagedFile(StagedFile&&) = delete;
    StagedFile& operator=(StagedFile&&) = delete;

    /// Replaces the file in one step.
    void commit();

private:
    explicit StagedFile(std::filesystem::path file) : file_(std::move(file)) {}

    void require(bool succeeded) const;
    void open_beside_target();
    void write(std::string_view content) const;

    std::filesystem::path file_;
    /// What `file_` links to. Empty for a device or a pipe.
    std::filesystem::path target_;
    /// Empty while the content has no name.
    std::filesystem::path temporary_;
    int descriptor_ = -1;
};

}  // namespace haulplan::io
