/* Its state is not `Resumable`: a word is a `FIRST` only where it has not occurred before. */
%option state="Vec<String>"
%%
[ \n]+  ;
[a-z]+  {
            if state.iter().any(|word| word == lexer.text()) { return AGAIN; }
            state.push(lexer.text().into());
            return FIRST;
        }
