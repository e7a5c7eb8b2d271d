// File streams that find their files under the work folder.
#ifndef NENKIN_STREAMS_HPP
#define NENKIN_STREAMS_HPP

#include <fstream>
#include <nenkin_port.h>
#include <string>

inline const char *nenkin_locate(const std::string &path, std::ios_base::openmode mode) {
    return (mode & (std::ios_base::out | std::ios_base::app)) ? nenkin_output(path.c_str())
                                                              : nenkin_input(path.c_str());
}

template <class Stream, bool Reads, bool Writes> class nenkin_stream : public Stream {
    typedef std::ios_base::openmode mode_type;

    static mode_type usual_mode() {
        return (Reads ? std::ios_base::in : mode_type()) | (Writes ? std::ios_base::out : mode_type());
    }

  public:
    nenkin_stream() {}
    explicit nenkin_stream(const std::string &path, mode_type mode = usual_mode()) { open(path, mode); }
#if __cplusplus >= 201103L
    nenkin_stream(nenkin_stream &&other) : Stream(static_cast<Stream &&>(other)) {}
    nenkin_stream &operator=(nenkin_stream &&other) {
        Stream::operator=(static_cast<Stream &&>(other));
        return *this;
    }
#endif

    void open(const std::string &path, mode_type mode = usual_mode()) {
        Stream::open(nenkin_locate(path, Reads ? mode : usual_mode()), mode);
    }
};

typedef nenkin_stream<std::ifstream, true, false> nenkin_ifstream;
typedef nenkin_stream<std::ofstream, false, true> nenkin_ofstream;
typedef nenkin_stream<std::fstream, true, true> nenkin_fstream;

#endif
