C     THE PRIMES BELOW 500, BY THE SIEVE OF ERATOSTHENES                PRIM0010
      LOGICAL STRUCK(500)                                               PRIM0020
      INTEGER PRIMES(100)                                               PRIM0030
      DO 10 I = 1, 500                                                  PRIM0040
         STRUCK(I) = .FALSE.                                            PRIM0050
   10 CONTINUE                                                          PRIM0060
      N = 0                                                             PRIM0070
      DO 30 I = 2, 500                                                  PRIM0080
         IF (STRUCK(I)) GO TO 30                                        PRIM0090
         N = N + 1                                                      PRIM0100
         PRIMES(N) = I                                                  PRIM0110
         DO 20 J = I, 500, I                                            PRIM0120
            STRUCK(J) = .TRUE.                                          PRIM0130
   20    CONTINUE                                                       PRIM0140
   30 CONTINUE                                                          PRIM0150
      WRITE (6, 40) N, (PRIMES(I), I = 1, N)                            PRIM0160
   40 FORMAT (1X, I3, 17H PRIMES BELOW 500 // (1X, 10I6))               PRIM0170
      STOP                                                              PRIM0180
      END                                                               PRIM0190
