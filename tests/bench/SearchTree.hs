-- search-tree.lio in plain Haskell. Run with `runghc SearchTree.hs SIZE`.
import Data.List (foldl')
import System.Environment

data Tree = Leaf | Node Tree Int Tree

add :: Tree -> Int -> Tree
add Leaf x = Node Leaf x Leaf
add t@(Node l y r) x
  | x < y = Node (add l x) y r
  | x > y = Node l y (add r x)
  | otherwise = t

total :: Tree -> Int
total Leaf = 0
total (Node l x r) = total l + x + total r

main = do
  n <- fmap (read . head) getArgs
  print (total (foldl' add Leaf (take n (iterate (\x -> x * 48271 `mod` 2147483647) 1))))
