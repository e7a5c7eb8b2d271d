// Defines file streams that find their files under the work folder, and that have the text mode of Windows.
#ifndef NENKIN_STREAMS_HPP
#define NENKIN_STREAMS_HPP

#include <fstream>
#include <nenkin_port.h>
#include <string>

// Stands before a file's own buffer and translates line ends. It keeps no characters, so positions are the file's.
class nenkin_text_buffer : public std::filebuf {
  public:
    std::filebuf *file = 0;

  protected:
    int_type underflow() {
        int_type byte = file->sgetc();
        if (byte != '\r') return byte == 0x1A ? traits_type::eof() : byte;
        return file->snextc() == '\n' ? '\n' : file->sungetc();
    }
    int_type uflow() { return underflow() == traits_type::eof() ? traits_type::eof() : file->sbumpc(); }
    int_type pbackfail(int_type byte) { return byte == traits_type::eof() ? file->sungetc() : file->sputbackc(byte); }
    int_type overflow(int_type byte) {
        if (byte == '\n') file->sputc('\r');
        return byte == traits_type::eof() ? 0 : file->sputc(byte);
    }
    std::streamsize xsgetn(char *text, std::streamsize size) { return std::streambuf::xsgetn(text, size); }
    std::streamsize xsputn(const char *text, std::streamsize size) { return std::streambuf::xsputn(text, size); }
    std::streamsize showmanyc() { return 0; }
    int sync() { return file->pubsync(); }
    pos_type seekpos(pos_type position, std::ios_base::openmode) { return file->pubseekpos(position); }
    pos_type seekoff(off_type offset, std::ios_base::seekdir origin, std::ios_base::openmode) {
        return file->pubseekoff(offset, origin);
    }
};

template <class Stream, bool Reads, bool Writes> class nenkin_stream : public Stream {
    typedef std::ios_base::openmode mode_type;
    nenkin_text_buffer text;

    static mode_type usual_mode() {
        return (Reads ? std::ios_base::in : mode_type()) | (Writes ? std::ios_base::out : mode_type());
    }

    void use_text_mode(bool is_used) {
        std::ios_base::iostate state = this->rdstate();
        text.file = is_used ? Stream::rdbuf() : 0;
        std::ios::rdbuf(rdbuf());
        this->clear(state);
    }

  public:
    nenkin_stream() {}
    explicit nenkin_stream(const std::string &path, mode_type mode = usual_mode()) { open(path, mode); }
#if __cplusplus >= 201103L
    nenkin_stream(nenkin_stream &&other) : Stream(static_cast<Stream &&>(other)) { use_text_mode(other.text.file); }
    nenkin_stream &operator=(nenkin_stream &&other) {
        Stream::operator=(static_cast<Stream &&>(other));
        use_text_mode(other.text.file);
        return *this;
    }
#endif

    std::filebuf *rdbuf() const { return text.file ? const_cast<nenkin_text_buffer *>(&text) : Stream::rdbuf(); }

    void open(const std::string &path, mode_type mode = usual_mode()) {
        bool writes = !Reads || (mode & (std::ios_base::out | std::ios_base::app));
        bool is_binary = mode & std::ios_base::binary;
        const char *place = writes ? nenkin_output(path.c_str()) : nenkin_data(path.c_str());
        Stream::open(place, mode);
        if (is_binary && !writes) nenkin_check_byte_order(place);
        bool is_text = !is_binary && nenkin_uses_text_mode(place, !writes);
        if (is_text || text.file) use_text_mode(is_text);
    }
};

typedef nenkin_stream<std::ifstream, true, false> nenkin_ifstream;
typedef nenkin_stream<std::ofstream, false, true> nenkin_ofstream;
typedef nenkin_stream<std::fstream, true, true> nenkin_fstream;

#endif
