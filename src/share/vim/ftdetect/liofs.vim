autocmd BufRead,BufNewFile *.lio,*.imp set filetype=liofs
