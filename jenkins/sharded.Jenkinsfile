// Splits a long suite over agents, then merges the parts and judges them.
// For a pull request or a feature branch, each agent measures its part against the base.
@Library('perfci') _

pipeline {
    agent none

    stages {
        stage('Measure') {
            parallel {
                stage('Shard 1') {
                    agent any
                    steps { measureShard(1, 2) }
                }
                stage('Shard 2') {
                    agent any
                    steps { measureShard(2, 2) }
                }
            }
        }

        stage('Judge') {
            agent any
            steps {
                dir('shards') { deleteDir() }
                unstash 'shard-1'
                unstash 'shard-2'
                perfci results: 'shards/**/results.json', publish: false
            }
            post {
                always { perfciPublish() }
            }
        }
    }
}

def measureShard(int index, int count) {
    perfci shard: "${index}/${count}", paired: true, out: "shards/${index}"
    stash name: "shard-${index}", includes: "shards/${index}/results.json"
}
