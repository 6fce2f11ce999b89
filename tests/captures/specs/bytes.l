%option bytes state="Vec<Vec<u8>>" error="std::str::Utf8Error"
%%
\xFF(?<name>[^\0]*)\0(?<data>é|.)+    {
    std::str::from_utf8(name)?;
    state.push(name.to_vec());
    state.extend(data.into_iter().map(<[u8]>::to_vec));
    return RECORD;
}
\n                                  ;
