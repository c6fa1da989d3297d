" Vim syntax for the .lio and .imp programs of liofs.
if exists('b:current_syntax')
  finish
endif

syntax iskeyword @,48-57,_,'
syntax keyword liofsKeyword if then else do let in where while skip
syntax keyword liofsBoolean True False
syntax keyword liofsType Bool Int String Label LIO Labeled Ref RefFI RefFS Refs Base
syntax keyword liofsAction return getLabel label unlabel toLabeled newRefFI readRefFI writeRefFI
syntax keyword liofsAction copyRef newRef readRef writeRef newRefFS readRefFS writeRefFS labelOfFS
syntax keyword liofsAction upgrade downgrade upgradeStore withRefs forkLIO output outputAt
syntax keyword liofsFunction fix undefined lub glb canFlowTo labelOf labelOfFI div mod show fst snd
syntax keyword liofsFunction not when unless id const delay

syntax match liofsOperator /[-!$&*+./<=>|:\\λ←→≡¬⊔⊓⊑⇑]/
syntax match liofsKeyword /^input\>/
syntax match liofsKeyword /\(^input\s\+\k\+\s\+\)\@80<=at\>/
syntax match liofsNumber /\<\d\+\>/
syntax match liofsLabel /\<\u\k*\>/
syntax region liofsLabel start=/@\[/ end=/\]/ contains=liofsString
syntax region liofsString start=/"/ skip=/\\./ end=/"/ oneline
syntax match liofsComment /--.*$/ contains=@Spell
syntax region liofsBlockComment start=/{-/ end=/-}/ contains=liofsBlockComment,@Spell
syntax region liofsPragma start=/{-#/ end=/#-}/

highlight default link liofsKeyword Keyword
highlight default link liofsBoolean Boolean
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
