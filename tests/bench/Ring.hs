-- ring.lio with plain MVars, and so with no labels to check. Run with `runghc Ring.hs SIZE HOPS`.
import Control.Concurrent
import Control.Monad
import System.Environment

relay :: Int -> MVar Int -> MVar Int -> IO ()
relay laps from to = when (laps > 0) $ do
  n <- takeMVar from
  putMVar to $! n + 1
  relay (laps - 1) from to

chain :: Int -> Int -> MVar Int -> IO (MVar Int)
chain laps count from = if count == 0 then return from else do
  to <- newEmptyMVar
  forkIO (relay laps from to)
  chain laps (count - 1) to

drive :: Int -> MVar Int -> MVar Int -> Int -> IO ()
drive laps first last n = if laps == 0 then print n else do
  putMVar first n
  takeMVar last >>= drive (laps - 1) first last

main = do
  [count, hops] <- fmap (map read) getArgs
  let laps = hops `div` count
  first <- newEmptyMVar
  last <- chain laps count first
  drive laps first last 0
