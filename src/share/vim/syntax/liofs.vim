" Vim syntax for the .lio and .imp programs of liofs.
if exists('b:current_syntax')
  finish
endif

syntax iskeyword @,48-57,_,'
syntax keyword liofsKeyword if then else do let in where while skip case of data
syntax keyword liofsBoolean True False
syntax keyword liofsType Bool Int String Label LIO Labeled Ref RefFI RefFS Refs Base
syntax keyword liofsType Char Integer Maybe Either Ordering Eq Ord Show Num Integral Enum
syntax keyword liofsType Priv LMVar LabeledResult LIORef SomeException DC DCLabel DCLabeled DCPriv
syntax keyword liofsConstructor Nothing Just Left Right LT EQ GT
syntax keyword liofsAction return getLabel label unlabel toLabeled newRefFI readRefFI writeRefFI
syntax keyword liofsAction copyRef newRef readRef writeRef newRefFS readRefFS writeRefFS labelOfFS
syntax keyword liofsAction upgrade downgrade upgradeStore withRefs forkLIO output outputAt
syntax keyword liofsAction pure print putStrLn modifyRef modifyRefFI
syntax keyword liofsAction throwLIO catch try handle finally onException bracket evaluate fail
syntax keyword liofsAction getClearance setClearance withClearance setLabel taint guardAlloc
syntax keyword liofsAction guardWrite newLIORef readLIORef writeLIORef modifyLIORef newLMVar
syntax keyword liofsAction newEmptyLMVar newLMVarFS newEmptyLMVarFS takeLMVar readLMVar putLMVar
syntax keyword liofsAction tryTakeLMVar tryPutLMVar isEmptyLMVar labelOfLMVar upgradeLMVar
syntax keyword liofsAction downgradeLMVar lFork lWait labelP unlabelP setLabelP setClearanceP
syntax keyword liofsAction withClearanceP newLIORefP readLIORefP writeLIORefP readRefP writeRefP
syntax keyword liofsAction outputAtP lForkP lWaitP newLMVarP newEmptyLMVarP takeLMVarP putLMVarP
syntax keyword liofsAction readLMVarP relabelLabeledP
syntax keyword liofsFunction downgradeP canFlowToP userError
syntax keyword liofsFunction fix undefined lub glb canFlowTo labelOf labelOfFI div mod show fst snd
syntax keyword liofsFunction not when unless id const delay otherwise error compare seq

syntax match liofsOperator /[-!#$%&*+./<=>?@^|~:\\λ←→≡¬⊔⊓⊑⇑]/
syntax match liofsKeyword /^input\>/
syntax match liofsKeyword /\(^input\s\+\k\+\s\+\)\@80<=at\>/
" These are keywords only where a declaration has them.
syntax match liofsKeyword /^\(newtype\|type\|import\|module\)\ze\s\+\u/
syntax match liofsKeyword /\<infix[lr]\?\ze\s\+\(\d\s\)\?\s*[-`!#$%&*+./<>?@^|~:]/
syntax match liofsKeyword /\<\(deriving\|hiding\)\ze\s*\((\|\u\)/
syntax match liofsKeyword /^privilege\ze\s\+\k\+\s\+for\>/
syntax match liofsKeyword /\(^privilege\s\+\k\+\s\+\)\@80<=for\>/
syntax match liofsNumber /\<\(\d\+\|0[xX]\x\+\|0[oO]\o\+\)\>/
syntax match liofsCharacter /\k\@1<!'\([^\\']\|\\.[^' ]*\)'/
syntax match liofsLabel /\<\u\k*\>/
syntax region liofsLabel start=/\k\@1<!@\[/ end=/\]/ contains=liofsString
syntax region liofsString start=/"/ skip=/\\./ end=/"/ oneline
syntax match liofsComment /--.*$/ contains=@Spell
syntax region liofsBlockComment start=/{-/ end=/-}/ contains=liofsBlockComment,@Spell
syntax region liofsPragma start=/{-#/ end=/#-}/

highlight default link liofsKeyword Keyword
highlight default link liofsBoolean Boolean
highlight default link liofsConstructor Constant
highlight default link liofsCharacter Character
highlight default link liofsType Type
highlight default link liofsAction Statement
highlight default link liofsFunction Function
highlight default link liofsOperator Operator
highlight default link liofsNumber Number
highlight default link liofsLabel Constant
highlight default link liofsString String
highlight default link liofsComment Comment
highlight default link liofsBlockComment Comment
highlight default link liofsPragma PreProc

let b:current_syntax = 'liofs'
