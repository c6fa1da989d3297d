-- queens.lio in plain Haskell. Run with `runghc Queens.hs SIZE`.
import System.Environment

queens :: Int -> [[Int]]
queens n = place n
  where
    place 0 = [[]]
    place k = [q : qs | qs <- place (k - 1), q <- [1 .. n], safe q 1 qs]
    safe _ _ [] = True
    safe q d (c : cs) = q /= c && q /= c + d && q /= c - d && safe q (d + 1) cs

main = getArgs >>= print . length . queens . read . head
